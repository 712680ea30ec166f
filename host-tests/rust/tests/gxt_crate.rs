//! The proof of compatibility: the real `gxt` crate on one side, plugin.wasm on the other.

use anyhow::Result;
use extism::Plugin;
use fastrand::Rng;
use gxt::advisory::{TradeOrder, TradeResponse};
use gxt_host::{call, call_json, compile};
use serde_json::{Value, from_value, json, to_value};

struct Players {
    plugin: Plugin,
    our_key: String,
    our_card: String,
    their_key: String,
    their_card: String,
}

fn players() -> Result<Players> {
    let mut plugin = Plugin::new_from_compiled(&compile(&std::env::var("GXT_PLUGIN")?)?)?;
    let our_key = call(&mut plugin, "make_key", Value::Null)?;
    let our_card = call(&mut plugin, "make_id_card", json!({ "key": our_key, "meta": null }))?;
    let their_key = gxt::make_key();
    let their_card = gxt::make_id_card(&their_key, Value::Null)?;
    Ok(Players { plugin, our_key, our_card, their_key, their_card })
}

fn text(rng: &mut Rng) -> String {
    let top = rng.choice(['\u{7f}', '\u{7ff}', '\u{ffff}', char::MAX]).unwrap();
    let longest = rng.choice([3, 3, 30, 300]).unwrap();
    (0..rng.usize(..longest)).map(|_| rng.char('\0'..=top)).collect()
}

fn value(rng: &mut Rng, depth: u32) -> Value {
    match rng.u32(..if depth == 0 { 8 } else { 14 }) {
        0 => json!(rng.choice([None, Some(true), Some(false)]).unwrap()),
        1 => json!(rng.u64(..) >> rng.u32(..64)),
        2 => json!(rng.i64(..) >> rng.u32(..64)),
        3 => json!(f64::from_bits(rng.u64(..))),
        4 => json!(f32::from_bits(rng.u32(..)) as f64),
        5 => json!(rng.i32(-2048..2048) as f64 * 2f64.powi(rng.i32(-26..7))),
        6 | 7 => json!(text(rng)),
        8..=10 => (0..rng.usize(..5)).map(|_| value(rng, depth - 1)).collect(),
        _ => (0..rng.usize(..6)).map(|_| (text(rng), value(rng, depth - 1))).collect(),
    }
}

fn payloads() -> Vec<Value> {
    let mut rng = Rng::with_seed(4);
    let edges = json!([u64::MAX, i64::MIN, 1.0, -0.0, 65504.0, 5e-324, f64::MAX, { "__proto__": 1, "": 2 }]);
    let long = [3100, 9000, 30_000].map(|size| json!((0..size).map(|_| rng.alphanumeric()).collect::<String>()));
    (0..400).map(|_| value(&mut rng, 3)).chain([edges]).chain(long).collect()
}

#[test]
fn payloads_pass_in_both_directions() -> Result<()> {
    let Players { mut plugin, our_key, our_card, their_key, their_card } = players()?;
    let mut parent: Option<String> = None;
    for payload in payloads() {
        let request = json!({ "key": our_key, "id_card": their_card, "payload": payload, "parent": parent });
        let ours = gxt::decrypt_message::<Value>(&call(&mut plugin, "encrypt_message", request)?, &their_key)?;
        assert_eq!((&ours.payload, &ours.parent), (&payload, &parent));

        let message = gxt::encrypt_message(&their_key, &our_card, &payload, Some(ours.id))?;
        let request = json!({ "message": message, "key": our_key, "from": their_card });
        let mut envelope = call_json(&mut plugin, "decrypt_message", request)?;
        assert_eq!(envelope.as_object_mut().unwrap().remove("parent_signed"), Some(json!(false)));
        assert_eq!(envelope["payload"], payload);
        assert_eq!(envelope, to_value(gxt::decrypt_message::<Value>(&message, &our_key)?)?);
        parent = from_value(envelope["id"].take())?;
    }
    Ok(())
}

#[test]
fn the_same_key_and_meta_give_the_same_card() -> Result<()> {
    let Players { mut plugin, our_key, their_key, .. } = players()?;
    for (meta, key) in payloads().into_iter().zip([our_key, their_key].iter().cycle()) {
        let ours = call(&mut plugin, "make_id_card", json!({ "key": key, "meta": meta }))?;
        let theirs = gxt::make_id_card(key, meta.clone())?;
        let envelope: Value = serde_json::from_str(plugin.call("verify_message", theirs)?)?;
        assert_eq!(envelope["signature"], gxt::verify_message::<Value>(&ours)?.signature);
        assert_eq!(envelope["payload"], meta);
    }
    Ok(())
}

#[test]
fn a_trade_passes_in_both_directions() -> Result<()> {
    let Players { mut plugin, our_key, our_card, their_key, their_card } = players()?;
    let sharp = json!({ "Id": "sharp", "Amount": i32::MIN, "Kind": "Percent" });
    let sword = json!([{ "Id": "sword", "Attributes": [sharp], "Amount": 1, "Data": { "id": u64::MAX, "kg": 2.0 } }]);
    let gold = json!([{ "Id": "gold", "Attributes": [], "Amount": u32::MAX }]);
    let draft = json!({ "AllOrNothing": false, "Requests": [
        { "Id": "a", "Offered": sword, "Wanted": gold },
        { "Id": "b", "Offered": sword, "Wanted": [] },
    ] });

    let order =
        call(&mut plugin, "make_trade_order", json!({ "key": our_key, "id_card": their_card, "order": draft }))?;
    let read = gxt::decrypt_message::<TradeOrder>(&order, &their_key)?;
    let response = TradeResponse { trades: read.payload.requests[..1].to_vec(), order: read.payload, note: None };
    let response = gxt::encrypt_message(&their_key, &our_card, &response, Some(read.id))?;
    let request = json!({ "key": our_key, "id_card": their_card, "order": order, "response": response });
    let settlement = call_json(&mut plugin, "settle_trade", request)?;
    assert_eq!((&settlement["receive"], &settlement["refund"]), (&gold, &sword));

    let order = gxt::encrypt_message(&their_key, &our_card, &from_value::<TradeOrder>(draft.clone())?, None)?;
    let request = json!({ "key": our_key, "id_card": their_card, "order": order, "accept": ["a"] });
    let answer = call_json(&mut plugin, "answer_trade", request)?;
    let read = gxt::decrypt_message::<TradeResponse>(answer["message"].as_str().unwrap(), &their_key)?;
    assert_eq!(read.parent, Some(gxt::verify_message::<Value>(&order)?.id));
    assert_eq!(to_value(read.payload)?, json!({ "Order": draft, "Trades": [draft["Requests"][0]] }));
    Ok(())
}

#[test]
fn a_compact_message_is_verified_but_not_decrypted() -> Result<()> {
    let Players { mut plugin, our_key, their_key, their_card, .. } = players()?;
    let payload = json!(vec!["sword"; 100]);
    let mut send = |compact: Value| {
        let request = json!({ "key": our_key, "id_card": their_card, "payload": payload, "compact": compact });
        call(&mut plugin, "encrypt_message", request)
    };
    let (compact, plain) = (send(json!(true))?, send(Value::Null)?);
    assert!(compact.len() * 2 < plain.len());
    assert_eq!(gxt::verify_message::<Value>(&compact)?.version, 4);
    assert!(gxt::decrypt_message::<Value>(&compact, &their_key).is_err());
    assert_eq!(gxt::decrypt_message::<Value>(&plain, &their_key)?.payload, payload);
    Ok(())
}

#[test]
fn a_card_that_says_what_it_reads_is_an_ordinary_card() -> Result<()> {
    let Players { mut plugin, our_key, their_key, .. } = players()?;
    let meta = json!({ "DisplayName": "seller", "Reads": ["zstd"] });
    let card = call(&mut plugin, "make_id_card", json!({ "key": our_key, "meta": meta }))?;
    assert_eq!(gxt::verify_message::<gxt::advisory::IdCard>(&card)?.payload.display_name, "seller");
    let message = gxt::encrypt_message(&their_key, &card, &json!(1), None)?;
    assert_eq!(call_json(&mut plugin, "decrypt_message", json!({ "message": message, "key": our_key }))?["payload"], 1);
    Ok(())
}

#[test]
fn odd_signatures_get_the_same_verdict() -> Result<()> {
    let mut plugin = players()?.plugin;
    let cards: Vec<(String, String)> = serde_json::from_slice(&std::fs::read(std::env::var("GXT_ODD_CARDS")?)?)?;
    assert!(cards.len() > 400);
    for (kind, card) in cards {
        let ours = plugin.call::<&str, &str>("verify_message", &card).is_ok();
        assert_eq!(ours, gxt::verify_message::<Value>(&card).is_ok(), "{kind}: {card}");
    }
    Ok(())
}
