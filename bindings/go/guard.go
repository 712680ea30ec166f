package gxt

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"os"
	"slices"
	"strings"
	"time"
)

const (
	tokenHeader  = "X-Gxt-Token"
	callerHeader = "X-Gxt-Caller"
	// Gateways that share a store may disagree about the time by this much.
	clockMargin = time.Minute
	// More would not fit the plugin's input.
	largestMaxBody = 700_000
)

// GuardOptions are the settings of [Plugin.Guard].
type GuardOptions struct {
	Gate
	// Origins are those whose pages may call, such as "https://game.example".
	Origins []string
	// Store is this process's memory unless it is set.
	Store ReplayStore
	// StoreTimeout is after how long without the store's answer a request gets 503. With 0 it is 250 ms.
	StoreTimeout time.Duration
	// MaxBody is the most bytes of a request's body, up to 700,000. With 0 it is 65,536.
	MaxBody int64
	// Logger is told of each refusal. It is slog's default unless it is set.
	Logger *slog.Logger
}

type guard struct {
	GuardOptions
	plugin *Plugin
	next   http.Handler
}

type callerKey struct{}

// Caller gives who signed a request that came through [Plugin.Guard], as 128 hex digits. For any other it gives "".
func Caller(request *http.Request) string {
	caller, _ := request.Context().Value(callerKey{}).(string)
	return caller
}

// Guard lets only signed requests reach next, and each of them once. [Caller] and the header x-gxt-caller then say who
// called. A sealed request arrives opened, and its response is sealed. Bad options fail here, and not at the first caller.
func (p *Plugin) Guard(ctx context.Context, options GuardOptions, next http.Handler) (http.Handler, error) {
	if _, err := p.AdmitRequest(ctx, options.Gate, nil, Request{Method: "GET", Target: "/"}); err != nil {
		return nil, err
	}
	if err := checkOrigins(options.Origins); err != nil {
		return nil, err
	}
	if options.MaxBody < 0 || options.MaxBody > largestMaxBody {
		return nil, &Error{Code: ErrInvalidRequest, Detail: fmt.Sprint("MaxBody must be 0 to ", largestMaxBody)}
	}
	if options.Store == nil {
		options.Store = NewMemoryStore(250_000)
	}
	options.StoreTimeout = cmp.Or(options.StoreTimeout, 250*time.Millisecond)
	options.MaxBody = cmp.Or(options.MaxBody, 65_536)
	options.Logger = cmp.Or(options.Logger, slog.Default())
	return &guard{options, p, next}, nil
}

func (g *guard) ServeHTTP(plain http.ResponseWriter, request *http.Request) {
	isAllowed := slices.Contains(g.Origins, request.Header.Get("Origin"))
	writer := &finishingWriter{ResponseWriter: plain, finish: func(header http.Header) {
		if len(g.Origins) > 0 {
			addCORS(header, request.Header.Get("Origin"), isAllowed)
		}
	}}
	if isPreflight(request) && !isAllowed {
		g.refuse(writer, request, http.StatusForbidden, "this origin is not among the gateway's origins")
		return
	}
	if isPreflight(request) {
		allowPreflight(writer.Header(), request.Header)
		respond(writer, http.StatusNoContent, "")
		return
	}

	admission, body := g.admit(plain, request)
	switch {
	case admission.Status != 0:
		g.refuse(writer, request, admission.Status, admission.Error)
	case admission.Body != nil:
		g.serveSealed(writer, forHandler(request, admission, []byte(*admission.Body)), admission)
	default:
		private := &finishingWriter{ResponseWriter: writer, finish: keepFromOthers}
		g.next.ServeHTTP(private, forHandler(request, admission, body))
		private.start()
	}
}

func (g *guard) admit(writer http.ResponseWriter, request *http.Request) (Admission, []byte) {
	refusal := func(status int, cause string) (Admission, []byte) {
		return Admission{Status: status, Error: cause}, nil
	}
	body, err := io.ReadAll(http.MaxBytesReader(writer, request.Body, g.MaxBody))
	if errors.As(err, new(*http.MaxBytesError)) {
		return refusal(http.StatusRequestEntityTooLarge, fmt.Sprintf("too large: the body is over %d bytes", g.MaxBody))
	}
	if err != nil {
		return refusal(http.StatusBadRequest, "invalid request: the body was cut off")
	}

	// RequestURI is what the caller sent, even behind http.StripPrefix.
	sent := Request{request.Method, cmp.Or(request.RequestURI, request.URL.RequestURI()), body, time.Now()}
	admission, err := g.plugin.AdmitRequest(request.Context(), g.Gate, request.Header.Values(tokenHeader), sent)
	if errors.Is(err, ErrTooLarge) {
		return refusal(http.StatusRequestEntityTooLarge, err.Error())
	}
	if err != nil {
		return refusal(http.StatusInternalServerError, err.Error())
	}
	if admission.Status != 0 {
		return admission, nil
	}

	// Last, so that no forgery takes a real request's place. Only once, since a store that seems to fail may have the id.
	ctx, cancel := context.WithTimeout(request.Context(), g.StoreTimeout)
	defer cancel()
	ttl := time.Duration(admission.Expires-sent.Now.Unix())*time.Second + clockMargin
	isNew, err := g.Store.Add(ctx, admission.ID, ttl)
	if err != nil {
		return refusal(http.StatusServiceUnavailable, "the replay store "+storeFault(err)+"; try again later")
	}
	if !isNew {
		return refusal(http.StatusUnauthorized, "replayed: this request was sent before; make a new token")
	}
	return admission, body
}

// storeFault never quotes the store's own error, which may hold its address.
func storeFault(err error) string {
	switch {
	case errors.Is(err, ErrStoreFull) || strings.HasPrefix(err.Error(), "OOM"):
		return "is full"
	case os.IsTimeout(err) || errors.Is(err, context.DeadlineExceeded):
		return "did not answer in time"
	default:
		return "is down"
	}
}

func forHandler(request *http.Request, admission Admission, body []byte) *http.Request {
	passed := request.Clone(context.WithValue(request.Context(), callerKey{}, admission.Caller))
	dropHeaders(passed.Header, ownHeader)
	dropHeaders(passed.Trailer, ownHeader)
	if admission.Body != nil {
		dropHeaders(passed.Header, unsealedHeader)
	}
	passed.Header.Set(callerHeader, admission.Caller)
	passed.Body, passed.ContentLength, passed.TransferEncoding = io.NopCloser(bytes.NewReader(body)), int64(len(body)), nil
	return passed
}

// serveSealed passes on none of the handler's headers.
func (g *guard) serveSealed(writer http.ResponseWriter, request *http.Request, admission Admission) {
	held := &heldResponse{header: http.Header{}}
	g.next.ServeHTTP(held, request)
	response := Response{cmp.Or(held.status, http.StatusOK), held.body.String()}
	hasNoBody := request.Method == http.MethodHead || slices.Contains([]int{204, 205, 304}, response.Status)
	if hasNoBody {
		response.Body = ""
	}
	token, err := g.plugin.SealResponse(context.WithoutCancel(request.Context()), g.Key, admission, response)
	switch {
	case err != nil || held.isTooLarge:
		g.refuse(writer, request, http.StatusBadGateway, "the response cannot be sealed: it is too large, or not UTF-8 text")
	case hasNoBody:
		writer.Header().Set(sealedHeader, token)
		respond(writer, response.Status, "")
	default:
		respond(writer, response.Status, token)
	}
}

func (g *guard) refuse(writer http.ResponseWriter, request *http.Request, status int, cause string) {
	g.Logger.Warn(fmt.Sprintf("gxt: refused with %d: %s", status, cause), "client", request.RemoteAddr)
	if status == http.StatusUnauthorized {
		writer.Header().Set("WWW-Authenticate", "GXT")
	}
	respond(writer, status, cause+"\n")
}

func respond(writer http.ResponseWriter, status int, text string) {
	writer.Header().Set("Cache-Control", "no-store")
	if text != "" {
		writer.Header().Set("Content-Type", "text/plain; charset=utf-8")
	}
	writer.WriteHeader(status)
	_, _ = io.WriteString(writer, text)
}
