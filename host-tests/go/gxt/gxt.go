// Package gxt calls plugin.wasm through the Extism Go SDK.
package gxt

import (
	"context"
	"crypto/rand"
	"encoding/json"

	extism "github.com/extism/go-sdk"
	"github.com/tetratelabs/wazero"
)

// Load makes one instance, for one goroutine at a time.
func Load(ctx context.Context, path string) (*extism.Plugin, error) {
	manifest := extism.Manifest{Wasm: []extism.Wasm{extism.WasmFile{Path: path}}}
	return extism.NewPlugin(ctx, manifest, extism.PluginConfig{
		EnableWasi: true,
		// Without this, every instance draws the same bytes, and the plugin answers "weak random".
		ModuleConfig: wazero.NewModuleConfig().WithRandSource(rand.Reader),
	}, nil)
}

// Request holds the fields of a call.
type Request map[string]any

// Call sends a request as JSON, and returns a token or JSON text.
func Call(plugin *extism.Plugin, name string, request Request) (string, error) {
	input, err := json.Marshal(request)
	if err != nil {
		return "", err
	}
	_, output, err := plugin.Call(name, input)
	return string(output), err
}
