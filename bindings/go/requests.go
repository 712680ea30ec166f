package gxt

import (
	"context"
	"encoding/base64"
	"time"
	"unicode/utf8"
)

// Request is an HTTP request, as far as its token covers it.
type Request struct {
	Method string
	// Target is the path and the query, exactly as they are sent.
	Target string
	Body   []byte
	// Now is this machine's time unless it is set.
	Now time.Time
}

// Gate says whom a gateway admits. Set either Callers or Anyone.
type Gate struct {
	// Key is the gateway's private key.
	Key string
	// Audience is the name that callers sign for, such as "leaderboard".
	Audience string
	// Callers are keys of 128 hex digits, as `gxt trusted-key` prints them.
	Callers []string
	Anyone  bool
	// MaxAge is for how long a token is good. With 0 it is five minutes.
	MaxAge time.Duration
}

// Admission is a gateway's decision on one request. It is a refusal if Status is not 0.
type Admission struct {
	// Caller is both keys of the signer, as 128 hex digits.
	Caller string `json:"caller"`
	// ID must be refused from now until Expires, which is in Unix seconds.
	ID      string `json:"id"`
	Expires int64  `json:"expires"`
	// Body is the real body of a sealed request, and otherwise nil.
	Body *string `json:"body"`

	Status int    `json:"status"`
	Error  string `json:"error"`
}

// Response is the backend's answer to a sealed request.
type Response struct {
	Status int    `json:"status"`
	Body   string `json:"body"`
}

// encoding/json would change such text without an error.
func notText(field string) *Error {
	return &Error{Code: ErrInvalidRequest, Detail: field + " is not UTF-8 text"}
}

func (r Request) fields(key, audience string) Fields {
	if r.Now.IsZero() {
		r.Now = time.Now()
	}
	return Fields{
		"key": key, "audience": audience, "method": r.Method, "target": r.Target, "now": r.Now.Unix(),
		"body_base64": base64.StdEncoding.EncodeToString(r.Body),
	}
}

// MakeRequest gives the token for one request to the gateway that has card. It goes in the header x-gxt-token.
func (p *Plugin) MakeRequest(ctx context.Context, key, card, audience string, request Request) (string, error) {
	fields := request.fields(key, audience)
	fields["id_card"] = card
	return ask[string](ctx, p, "make_request", fields)
}

// MakeSealedRequest gives a token that holds the request's body, which must be text. The token is sent as the body.
func (p *Plugin) MakeSealedRequest(ctx context.Context, key, card, audience string, request Request) (string, error) {
	if !utf8.Valid(request.Body) {
		return "", notText("a sealed body")
	}
	fields := request.fields(key, audience)
	fields["id_card"], fields["sealed"], fields["body"], fields["body_base64"] = card, true, string(request.Body), nil
	return ask[string](ctx, p, "make_request", fields)
}

// AdmitRequest decides on a request whose header x-gxt-token has the values tokens. It does not stop replays.
// An error is a fault of the gateway's own, such as a bad key.
func (p *Plugin) AdmitRequest(ctx context.Context, gate Gate, tokens []string, request Request) (Admission, error) {
	if gate.Anyone == (gate.Callers != nil) {
		return Admission{}, &Error{Code: ErrInvalidRequest, Detail: "set either Callers or Anyone"}
	}
	if !utf8.ValidString(request.Target) {
		return Admission{Status: 401, Error: notText("target").Error()}, nil
	}
	fields := request.fields(gate.Key, gate.Audience)
	fields["tokens"], fields["callers"] = append([]string{}, tokens...), gate.Callers
	if gate.Anyone {
		fields["callers"] = "anyone"
	}
	if gate.MaxAge != 0 {
		fields["max_age"] = gate.MaxAge.Seconds()
	}
	return ask[Admission](ctx, p, "admit_request", fields)
}

// SealResponse gives the token that answers a sealed request.
func (p *Plugin) SealResponse(ctx context.Context, key string, to Admission, response Response) (string, error) {
	if !utf8.ValidString(response.Body) {
		return "", notText("a sealed body")
	}
	fields := Fields{"key": key, "caller": to.Caller, "id": to.ID, "status": response.Status, "body": response.Body}
	return ask[string](ctx, p, "seal_response", fields)
}

// OpenResponse opens the answer of the gateway that has card. id is the [Envelope] ID of the request's token.
func (p *Plugin) OpenResponse(ctx context.Context, key, card, id, token string) (Response, error) {
	return ask[Response](ctx, p, "open_response", Fields{"key": key, "id_card": card, "id": id, "token": token})
}
