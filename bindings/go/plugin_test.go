package gxt

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"strings"
	"sync"
	"testing"
	"time"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// read finds a file beside the module in the download, and two folders up in a checkout.
func read(name string) []byte {
	if content, err := os.ReadFile(name); err == nil {
		return content
	}
	return must(os.ReadFile("../../" + name))
}

func wasm() []byte { return read("plugin.wasm") }

var shared = sync.OnceValue(func() *Plugin { return must(Load(ctx, wasm(), Options{Instances: 3})) })

func player() (key, card string) {
	key = must(shared().MakeKey(ctx))
	return key, must(shared().MakeIDCard(ctx, key, nil))
}

func expect(t *testing.T, err, wanted error) {
	t.Helper()
	if !errors.Is(err, wanted) {
		t.Errorf("expected %v, got %v", wanted, err)
	}
}

func TestManyGoroutinesShareFewInstancesAndGetFreshKeys(t *testing.T) {
	var keys sync.Map
	var group sync.WaitGroup
	for range 40 {
		group.Add(1)
		go func() {
			defer group.Done()
			if _, isRepeated := keys.LoadOrStore(must(shared().MakeKey(ctx)), true); isRepeated {
				t.Error("a key came twice")
			}
		}()
	}
	group.Wait()
	if count := len(shared().idle); count < 1 || count > 3 {
		t.Errorf("%d instances", count)
	}
}

func TestAMessageKeepsItsNumbersAndNamesItsSender(t *testing.T) {
	plugin := shared()
	sellerKey, sellerCard := player()
	buyerKey, buyerCard := player()
	const payload = `{"id":18446744073709551615,"one":1.0,"text":"Grüße 😀"}`
	parent := must(plugin.VerifyMessage(ctx, buyerCard)).ID
	message := must(plugin.EncryptMessage(ctx, sellerKey, buyerCard, json.RawMessage(payload), MessageOptions{Parent: parent}))
	opened := must(plugin.DecryptMessageFrom(ctx, message, buyerKey, sellerCard))
	if string(opened.Payload) != payload || opened.Parent != parent || !opened.ParentSigned {
		t.Errorf("got %s", opened.Payload)
	}
	var loose struct{ Payload map[string]any }
	expect(t, plugin.Call(ctx, "decrypt_message", Fields{"message": message, "key": buyerKey}, &loose), nil)
	if loose.Payload["id"] != json.Number("18446744073709551615") {
		t.Errorf("got %v", loose.Payload["id"])
	}
	_, err := plugin.DecryptMessageFrom(ctx, message, buyerKey, buyerCard)
	expect(t, err, ErrWrongSender)
	_, err = plugin.DecryptMessageFrom(ctx, message, buyerKey, "")
	expect(t, err, ErrBadPrefix)
	_, err = plugin.DecryptMessage(ctx, message, must(plugin.MakeKey(ctx)))
	expect(t, err, ErrAccessDenied)
}

func TestEveryExportIsReached(t *testing.T) {
	var schema struct{ Properties map[string]any }
	expect(t, json.Unmarshal(read("api.schema.json"), &schema), nil)
	if len(schema.Properties) < 30 {
		t.Fatalf("%d exports", len(schema.Properties))
	}
	for export := range schema.Properties {
		if _, err := shared().CallRaw(ctx, export, []byte("{}")); errors.Is(err, ErrHost) {
			t.Errorf("%s: %v", export, err)
		}
	}
	_, err := shared().CallRaw(ctx, "no_such_export", nil)
	expect(t, err, ErrHost)
}

func TestASealedRequestAndItsResponse(t *testing.T) {
	plugin := shared()
	key, _ := player()
	gatewayKey, card := player()
	gate := Gate{Key: gatewayKey, Audience: "shop", Anyone: true, MaxAge: time.Minute}
	request := Request{Method: "POST", Target: "/buy", Body: []byte("é")}
	token := must(plugin.MakeSealedRequest(ctx, key, card, "shop", request))
	admission := must(plugin.AdmitRequest(ctx, gate, nil, Request{Method: "POST", Target: "/buy", Body: []byte(token)}))
	sealed := must(plugin.SealResponse(ctx, gatewayKey, admission, Response{201, *admission.Body}))
	if response := must(plugin.OpenResponse(ctx, key, card, admission.ID, sealed)); response != (Response{201, "é"}) {
		t.Errorf("got %v", response)
	}

	tokens := []string{must(plugin.MakeRequest(ctx, key, card, "shop", request))}
	request.Now = time.Now().Add(2 * time.Minute)
	if late := must(plugin.AdmitRequest(ctx, gate, tokens, request)); !strings.HasPrefix(late.Error, "expired") {
		t.Errorf("got %v", late)
	}
	_, err := plugin.MakeSealedRequest(ctx, key, card, "shop", Request{Method: "POST", Target: "/", Body: []byte{0xff}})
	expect(t, err, ErrInvalidRequest)
}

func TestBadOptionsFailAtOnce(t *testing.T) {
	key, card := player()
	for _, options := range []GuardOptions{
		{Gate: Gate{Key: key}},
		{Gate: Gate{Key: card, Anyone: true}},
		{Gate: Gate{Key: key, Callers: []string{"ab"}}},
		{Gate: Gate{Key: key, Callers: []string{}, Anyone: true}},
		{Gate: Gate{Key: key, Anyone: true}, Origins: []string{"https://game.example/"}},
		{Gate: Gate{Key: key, Anyone: true}, MaxBody: 1 << 20},
	} {
		if _, err := shared().Guard(ctx, options, nil); !errors.As(err, new(*Error)) {
			t.Errorf("got %v", err)
		}
	}
}

func TestHostErrors(t *testing.T) {
	_, err := Load(ctx, []byte("not wasm"), Options{})
	expect(t, err, ErrHost)
	plugin := must(Load(ctx, wasm(), Options{Instances: 1}))
	plugin.slots <- struct{}{}
	brief, cancel := context.WithTimeout(ctx, time.Millisecond)
	defer cancel()
	_, err = plugin.MakeKey(brief)
	expect(t, err, context.DeadlineExceeded)
	<-plugin.slots
	expect(t, errors.Join(plugin.Close(ctx), plugin.Close(ctx)), nil)
	_, err = plugin.MakeKey(ctx)
	expect(t, err, ErrHost)
}

func TestTheMemoryStoreDropsOnlyWhatHasExpired(t *testing.T) {
	store := NewMemoryStore(1)
	must(store.Add(ctx, "expired", -time.Second))
	if !must(store.Add(ctx, "a", time.Hour)) || must(store.Add(ctx, "a", time.Hour)) {
		t.Error("an id must be new exactly once")
	}
	_, err := store.Add(ctx, "b", time.Hour)
	expect(t, err, ErrStoreFull)
}
