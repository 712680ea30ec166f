// What the plugin does under the SDK's own predictable random source, which bindings/go never uses.
package random

import (
	"context"
	"crypto/rand"
	"os"
	"strings"
	"testing"

	extism "github.com/extism/go-sdk"
)

func withDefaults(t *testing.T, config map[string]string) *extism.Plugin {
	manifest := extism.Manifest{Wasm: []extism.Wasm{extism.WasmFile{Path: os.Getenv("GXT_PLUGIN")}}, Config: config}
	plugin, err := extism.NewPlugin(context.Background(), manifest, extism.PluginConfig{EnableWasi: true}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return plugin
}

func TestDefaultSourceIsRefused(t *testing.T) {
	plugin := withDefaults(t, nil)
	for range 2 {
		if _, _, err := plugin.Call("make_id_card", []byte(`{"key": "`+strings.Repeat("ab", 32)+`", "meta": 1}`)); err != nil {
			t.Fatalf("a call that needs no randomness failed: %v", err)
		}
		if _, _, err := plugin.Call("make_key", nil); err == nil || !strings.HasPrefix(err.Error(), "weak random") {
			t.Fatalf("expected weak random, got %v", err)
		}
	}
}

func TestEntropyWorks(t *testing.T) {
	seen := map[string]bool{}
	for range 2 {
		plugin := withDefaults(t, map[string]string{"entropy": rand.Text() + rand.Text()})
		for range 2 {
			_, key, err := plugin.Call("make_key", nil)
			if err != nil || seen[string(key)] {
				t.Fatalf("error %v, repeated %v", err, seen[string(key)])
			}
			seen[string(key)] = true
		}
	}
}
