// Package gxt runs plugin.wasm, the GXT (Game Exchange Token) plugin, on Extism's Go SDK.
//
// A [Plugin] has a method for each call on tokens and requests, and [Plugin.Call] reaches every export.
// [Plugin.Guard] lets only signed requests through to a net/http handler.
package gxt

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"runtime"
	"sync"

	extism "github.com/extism/go-sdk"
	"github.com/tetratelabs/wazero"
)

// memoryPages is 48 MiB, which is enough for the largest max_bytes.
const memoryPages = 768

// Options are the settings of [Load]. The zero value is a good default.
type Options struct {
	// Instances is the most calls that run at once. With 0 it is GOMAXPROCS.
	Instances int
	// Config is the plugin's config, such as max_bytes.
	Config map[string]string
}

// Plugin is a pool of instances. Any number of goroutines may use it at once.
type Plugin struct {
	compiled *extism.CompiledPlugin
	// Each call holds one of these slots, so that no more instances are ever made than there are slots.
	slots  chan struct{}
	mutex  sync.Mutex
	idle   []*extism.Plugin
	closed bool
}

// Load compiles the bytes of plugin.wasm, which takes a second or two. Do it once.
func Load(ctx context.Context, wasm []byte, options Options) (*Plugin, error) {
	manifest := extism.Manifest{
		Wasm:   []extism.Wasm{extism.WasmData{Data: wasm}},
		Config: options.Config,
		Memory: &extism.ManifestMemory{MaxPages: memoryPages},
	}
	compiled, err := extism.NewCompiledPlugin(ctx, manifest, extism.PluginConfig{EnableWasi: true}, nil)
	if err != nil {
		return nil, hostError(err)
	}
	if options.Instances <= 0 {
		options.Instances = runtime.GOMAXPROCS(0)
	}
	return &Plugin{compiled: compiled, slots: make(chan struct{}, options.Instances)}, nil
}

// Close waits for the calls that are running, and frees every instance. Later calls fail with [ErrHost].
func (p *Plugin) Close(ctx context.Context) error {
	p.mutex.Lock()
	wasClosed := p.closed
	p.closed, p.idle = true, nil
	p.mutex.Unlock()
	if wasClosed {
		return nil
	}
	for range cap(p.slots) {
		p.slots <- struct{}{}
		defer func() { <-p.slots }()
	}
	return p.compiled.Close(ctx)
}

// Call sends request to an export as JSON, and stores the output in result.
//
// For an export that gives a token, result is a *string. Otherwise it is anything that encoding/json can fill, where
// an interface gets a number as a json.Number, so that no digit is lost.
func (p *Plugin) Call(ctx context.Context, export string, request, result any) error {
	input, err := json.Marshal(request)
	if err != nil {
		return &Error{ErrInvalidRequest, "the request cannot be written as JSON", err}
	}
	return p.callInto(ctx, export, input, result)
}

func (p *Plugin) callInto(ctx context.Context, export string, input []byte, result any) error {
	output, err := p.CallRaw(ctx, export, input)
	if err != nil {
		return err
	}
	if text, isText := result.(*string); isText {
		*text = string(output)
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(output))
	decoder.UseNumber()
	if err := decoder.Decode(result); err != nil {
		return &Error{ErrHost, "the output of " + export + " does not fit the result's type", err}
	}
	return nil
}

// CallRaw gives an export's output for these exact bytes. ctx can end the wait for an instance, but not the call.
func (p *Plugin) CallRaw(ctx context.Context, export string, input []byte) ([]byte, error) {
	select {
	case p.slots <- struct{}{}:
		defer func() { <-p.slots }()
	case <-ctx.Done():
		return nil, hostError(ctx.Err())
	}
	ctx = context.WithoutCancel(ctx)
	instance, err := p.take(ctx)
	if err != nil {
		return nil, err
	}
	_, output, err := instance.CallWithContext(ctx, export, input)
	if err == nil {
		p.keep(instance)
		return output, nil
	}
	if refusal := refusalIn(err); refusal != nil {
		p.keep(instance)
		return nil, refusal
	}
	// After a trap, the instance may be in any state.
	_ = instance.Close(ctx)
	return nil, hostError(err)
}

func (p *Plugin) take(ctx context.Context) (*extism.Plugin, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.closed {
		return nil, &Error{Code: ErrHost, Detail: "the plugin is closed"}
	}
	if last := len(p.idle) - 1; last >= 0 {
		instance := p.idle[last]
		p.idle = p.idle[:last]
		return instance, nil
	}
	instance, err := p.compiled.Instance(ctx, extism.PluginInstanceConfig{
		// Without WithRandSource, every instance draws the same bytes, and the plugin answers "weak random".
		ModuleConfig: wazero.NewModuleConfig().WithRandSource(rand.Reader).WithSysWalltime().WithSysNanotime(),
	})
	if err != nil {
		return nil, hostError(err)
	}
	return instance, nil
}

func (p *Plugin) keep(instance *extism.Plugin) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.idle = append(p.idle, instance)
}
