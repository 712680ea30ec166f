package gxt

import (
	"context"
	"encoding/json"
)

// Fields are those of a request to [Plugin.Call]. api.schema.json lists them for each export.
type Fields map[string]any

// Envelope is what a verified token holds.
type Envelope struct {
	Version         int    `json:"version"`
	VerificationKey string `json:"verification_key"`
	EncryptionKey   string `json:"encryption_key"`
	// Kind is "Key", "Id" or "Msg".
	Kind string `json:"kind"`
	// Payload is a card's meta or a decrypted payload, exactly as it was signed.
	Payload json.RawMessage `json:"payload"`
	// Parent is the id of the message that this one answers, or empty.
	Parent       string `json:"parent"`
	ParentSigned bool   `json:"parent_signed"`
	ID           string `json:"id"`
	Signature    string `json:"signature"`
}

// MessageOptions are the settings of [Plugin.EncryptMessage].
type MessageOptions struct {
	// Parent is the id of the message that this one answers.
	Parent string
	// Compact makes a shorter message, which gxt 4.1 cannot decrypt.
	Compact bool
}

// MakeKey gives a new private key, gxk:…
func (p *Plugin) MakeKey(ctx context.Context) (string, error) {
	return ask[string](ctx, p, "make_key", nil)
}

// MakeIDCard gives the public card of key, gxi:…, which shows meta to anyone.
func (p *Plugin) MakeIDCard(ctx context.Context, key string, meta any) (string, error) {
	return ask[string](ctx, p, "make_id_card", Fields{"key": key, "meta": meta})
}

// VerifyMessage checks the signature of the token in text.
func (p *Plugin) VerifyMessage(ctx context.Context, text string) (envelope Envelope, err error) {
	err = p.callInto(ctx, "verify_message", []byte(text), &envelope)
	return envelope, err
}

// EncryptMessage gives a message, gxm:…, to the owner of card.
func (p *Plugin) EncryptMessage(ctx context.Context, key, card string, payload any, options MessageOptions) (string, error) {
	fields := Fields{"key": key, "id_card": card, "payload": payload, "compact": options.Compact}
	if options.Parent != "" {
		fields["parent"] = options.Parent
	}
	return ask[string](ctx, p, "encrypt_message", fields)
}

// DecryptMessage opens a message from anyone.
func (p *Plugin) DecryptMessage(ctx context.Context, message, key string) (Envelope, error) {
	return ask[Envelope](ctx, p, "decrypt_message", Fields{"message": message, "key": key})
}

// DecryptMessageFrom opens a message, and fails with [ErrWrongSender] unless the owner of card wrote it.
func (p *Plugin) DecryptMessageFrom(ctx context.Context, message, key, card string) (Envelope, error) {
	return ask[Envelope](ctx, p, "decrypt_message", Fields{"message": message, "key": key, "from": card})
}

func ask[Result any](ctx context.Context, p *Plugin, export string, fields Fields) (result Result, err error) {
	err = p.Call(ctx, export, fields, &result)
	return result, err
}
