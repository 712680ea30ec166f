//! The `gxt` crate as an Extism plugin, which the benchmark runs beside `plugin.wasm`. It has the calls that are timed.

use extism_pdk::{FnResult, Json, plugin_fn};
use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
struct ToEncrypt {
    key: String,
    id_card: String,
    payload: Value,
}

#[derive(Deserialize)]
struct ToDecrypt {
    message: String,
    key: String,
}

#[plugin_fn]
pub fn make_key() -> FnResult<String> {
    Ok(gxt::make_key())
}

#[plugin_fn]
pub fn verify_message(token: String) -> FnResult<Json<gxt::Envelope<Value>>> {
    Ok(Json(gxt::verify_message(&token)?))
}

#[plugin_fn]
pub fn encrypt_message(Json(request): Json<ToEncrypt>) -> FnResult<String> {
    Ok(gxt::encrypt_message(&request.key, &request.id_card, &request.payload, None)?)
}

#[plugin_fn]
pub fn decrypt_message(Json(request): Json<ToDecrypt>) -> FnResult<Json<gxt::Envelope<Value>>> {
    Ok(Json(gxt::decrypt_message(&request.message, &request.key)?))
}

#[link(wasm_import_module = "wasi_snapshot_preview1")]
unsafe extern "C" {
    fn random_get(buffer: *mut u8, length: usize) -> u16;
}

/// The target wasm32-unknown-unknown has no randomness of its own, so this takes the host's, as `plugin.wasm` does.
fn from_wasi(buffer: &mut [u8]) -> Result<(), getrandom::Error> {
    // SAFETY: the host writes exactly `length` bytes at `buffer`.
    match unsafe { random_get(buffer.as_mut_ptr(), buffer.len()) } {
        0 => Ok(()),
        _ => Err(getrandom::Error::UNSUPPORTED),
    }
}

getrandom::register_custom_getrandom!(from_wasi);
