package gxt

import (
	"context"
	"crypto/rand"
	"os"
	"strings"
	"testing"

	extism "github.com/extism/go-sdk"
)

var pluginPath = os.Getenv("GXT_PLUGIN")

// withDefaults leaves the SDK's predictable random source in place.
func withDefaults(config map[string]string) (*extism.Plugin, error) {
	manifest := extism.Manifest{Wasm: []extism.Wasm{extism.WasmFile{Path: pluginPath}}, Config: config}
	return extism.NewPlugin(context.Background(), manifest, extism.PluginConfig{EnableWasi: true}, nil)
}

func TestDefaultSourceIsRefused(t *testing.T) {
	plugin, err := withDefaults(nil)
	if err != nil {
		t.Fatal(err)
	}
	for range 2 {
		if _, err := Call(plugin, "make_id_card", Request{"key": strings.Repeat("ab", 32), "meta": 1}); err != nil {
			t.Fatalf("a call that needs no randomness failed: %v", err)
		}
		if _, err := Call(plugin, "make_key", nil); err == nil || !strings.HasPrefix(err.Error(), "weak random") {
			t.Fatalf("expected weak random, got %v", err)
		}
	}
}

func TestWithRandSourceWorks(t *testing.T) {
	expectDifferentKeys(t, func() (*extism.Plugin, error) { return Load(context.Background(), pluginPath) })
}

func TestEntropyWorks(t *testing.T) {
	expectDifferentKeys(t, func() (*extism.Plugin, error) {
		return withDefaults(map[string]string{"entropy": rand.Text() + rand.Text()})
	})
}

func expectDifferentKeys(t *testing.T, load func() (*extism.Plugin, error)) {
	t.Helper()
	seen := map[string]bool{}
	for range 2 {
		plugin, err := load()
		if err != nil {
			t.Fatal(err)
		}
		for range 2 {
			key, err := Call(plugin, "make_key", nil)
			if err != nil || seen[key] {
				t.Fatalf("error %v, repeated %v", err, seen[key])
			}
			seen[key] = true
		}
	}
}
