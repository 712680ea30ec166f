//! Calls plugin.wasm through the `extism` crate.

use anyhow::Result;
use extism::{CompiledPlugin, Manifest, Plugin, PluginBuilder, Wasm};
use serde_json::Value;

/// Compiling is the slow part. Do it once, and make each instance with `Plugin::new_from_compiled`.
pub fn compile(path: &str) -> Result<CompiledPlugin> {
    PluginBuilder::new(Manifest::new([Wasm::data(std::fs::read(path)?)])).with_wasi(true).compile()
}

/// Sends a request as JSON, and returns a token or JSON text.
pub fn call(plugin: &mut Plugin, name: &str, request: Value) -> Result<String> {
    plugin.call(name, request.to_string())
}

/// For the calls that answer with JSON.
pub fn call_json(plugin: &mut Plugin, name: &str, request: Value) -> Result<Value> {
    Ok(serde_json::from_str(&call(plugin, name, request)?)?)
}
