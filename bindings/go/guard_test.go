package gxt

import (
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

// serve sends one good request through the guard to handler.
func serve(isSealed bool, handler http.HandlerFunc) *http.Response {
	key, _ := player()
	gatewayKey, card := player()
	options := GuardOptions{Gate: Gate{Key: gatewayKey, Audience: "shop", Anyone: true}, Logger: slog.New(slog.DiscardHandler)}
	signed := Request{Method: "POST", Target: "/"}
	request := httptest.NewRequest("POST", "/", nil)
	if isSealed {
		request.Body = io.NopCloser(strings.NewReader(must(shared().MakeSealedRequest(ctx, key, card, "shop", signed))))
	} else {
		request.Header.Set(tokenHeader, must(shared().MakeRequest(ctx, key, card, "shop", signed)))
	}
	recorder := httptest.NewRecorder()
	must(shared().Guard(ctx, options, handler)).ServeHTTP(recorder, request)
	return recorder.Result()
}

func TestAResponseIsPrivateHoweverItsHandlerEnds(t *testing.T) {
	for name, end := range map[string]func(http.ResponseWriter){
		"silently": func(http.ResponseWriter) {},
		"writing":  func(writer http.ResponseWriter) { _, _ = io.WriteString(writer, "ok") },
		"flushing": func(writer http.ResponseWriter) { _ = http.NewResponseController(writer).Flush() },
	} {
		response := serve(false, func(writer http.ResponseWriter, _ *http.Request) {
			writer.Header().Set("Cache-Control", "public, max-age=9")
			end(writer)
		})
		if found := response.Header.Get("Cache-Control"); found != "private, max-age=9" {
			t.Errorf("%s: %s", name, found)
		}
	}
}

func TestTheStartOfALongResponseIsNotSealedAsIfItWereWhole(t *testing.T) {
	response := serve(true, func(writer http.ResponseWriter, _ *http.Request) {
		for _, part := range []string{"start", strings.Repeat("a", maxSealedResponse), "end"} {
			_, _ = io.WriteString(writer, part)
		}
	})
	if response.StatusCode != http.StatusBadGateway {
		t.Errorf("got %d", response.StatusCode)
	}
}
