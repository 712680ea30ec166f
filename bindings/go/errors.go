package gxt

import (
	"slices"
	"strings"
)

// Code is the stable phrase that begins an error. Test for one with errors.Is(err, gxt.ErrExpired).
type Code string

func (c Code) Error() string { return string(c) }

// The plugin's refusals. docs/api.md says when each is used.
const (
	ErrBadPrefix          Code = "bad prefix"
	ErrUnknownPayloadKind Code = "unknown payload kind"
	ErrDecode             Code = "decode error"
	ErrDecompress         Code = "decompress error"
	ErrCBOR               Code = "cbor error"
	ErrJSON               Code = "json error"
	ErrBadHex             Code = "bad hex"
	ErrInvalidHexSize     Code = "invalid hex size"
	ErrInvalidRecord      Code = "invalid record"
	ErrInvalidID          Code = "invalid id"
	ErrInvalidSignature   Code = "invalid signature"
	ErrAccessDenied       Code = "access denied"
	ErrEncrypt            Code = "encrypt error"
	ErrInvalidRequest     Code = "invalid request"
	ErrWrongKind          Code = "wrong kind"
	ErrUnsupportedVersion Code = "unsupported version"
	ErrTooLarge           Code = "too large"
	ErrTooDeep            Code = "too deep"
	ErrInvalidParent      Code = "invalid parent"
	ErrWrongSender        Code = "wrong sender"
	ErrWeakKey            Code = "weak key"
	ErrWeakRandom         Code = "weak random"
	ErrInvalidTrade       Code = "invalid trade"
	ErrAlreadySettled     Code = "already settled"
	ErrNotEnoughItems     Code = "not enough items"
	ErrUnknownContact     Code = "unknown contact"
	ErrInvalidState       Code = "invalid state"
	ErrExpired            Code = "expired"
	ErrWrongRequest       Code = "wrong request"
	ErrTooEarly           Code = "too early"
)

// ErrHost is a failure outside the plugin, such as a file that is not plugin.wasm, or an export that does not exist.
const ErrHost Code = "host error"

var refusals = []Code{
	ErrBadPrefix, ErrUnknownPayloadKind, ErrDecode, ErrDecompress, ErrCBOR,
	ErrJSON, ErrBadHex, ErrInvalidHexSize, ErrInvalidRecord, ErrInvalidID,
	ErrInvalidSignature, ErrAccessDenied, ErrEncrypt, ErrInvalidRequest, ErrWrongKind,
	ErrUnsupportedVersion, ErrTooLarge, ErrTooDeep, ErrInvalidParent, ErrWrongSender,
	ErrWeakKey, ErrWeakRandom, ErrInvalidTrade, ErrAlreadySettled, ErrNotEnoughItems,
	ErrUnknownContact, ErrInvalidState, ErrExpired, ErrWrongRequest, ErrTooEarly,
}

// Error is every error of this package. Its text never holds a key or a plaintext.
type Error struct {
	Code Code
	// Detail names the field and the cause.
	Detail string
	cause  error
}

func (e *Error) Error() string { return string(e.Code) + ": " + e.Detail }

// Is reports whether target is this error's [Code].
func (e *Error) Is(target error) bool { return target == e.Code }

// Unwrap gives the error outside the plugin that caused this one, if there is any.
func (e *Error) Unwrap() error { return e.cause }

// refusalIn gives nil unless err is the plugin's own.
func refusalIn(err error) *Error {
	code, detail, _ := strings.Cut(err.Error(), ": ")
	if !slices.Contains(refusals, Code(code)) {
		return nil
	}
	return &Error{Code: Code(code), Detail: detail}
}

func hostError(cause error) *Error {
	firstLine, _, _ := strings.Cut(cause.Error(), "\n")
	return &Error{ErrHost, firstLine, cause}
}
