//! A trade in Rust. Usage: cargo run --release PATH/plugin.wasm

use anyhow::{Context, Result};
use extism::Plugin;
use gxt_host::{call, call_json, compile};
use serde_json::json;

fn main() -> Result<()> {
    let path = std::env::args().nth(1).context("give the path of plugin.wasm")?;
    let plugin = &mut Plugin::new_from_compiled(&compile(&path)?)?;

    let seller_key = call(plugin, "make_key", json!(null))?;
    let buyer_key = call(plugin, "make_key", json!(null))?;
    let seller_card = call(plugin, "make_id_card", json!({ "key": seller_key, "meta": "seller" }))?;
    let buyer_card = call(plugin, "make_id_card", json!({ "key": buyer_key, "meta": "buyer" }))?;

    let draft = json!({ "AllOrNothing": false, "Requests": [{
        "Id": "a",
        "Offered": [{ "Id": "sword", "Amount": 1, "Attributes": [] }],
        "Wanted": [{ "Id": "gold", "Amount": 100, "Attributes": [] }],
    }] });
    let request = json!({ "key": seller_key, "id_card": buyer_card, "order": draft });
    let order = call(plugin, "make_trade_order", request)?;
    let request = json!({ "key": buyer_key, "id_card": seller_card, "order": order, "accept": ["a"] });
    let answer = call_json(plugin, "answer_trade", request)?;
    let request = json!({ "key": seller_key, "id_card": buyer_card, "order": order, "response": answer["message"] });
    let settlement = call_json(plugin, "settle_trade", request)?;

    for (player, outcome) in [("buyer", answer), ("seller", settlement)] {
        let item = &outcome["receive"][0];
        println!("{player} receives {} {}", item["Amount"], item["Id"].as_str().context("no Id")?);
    }
    Ok(())
}
