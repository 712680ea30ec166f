use std::{collections::HashSet, sync::Barrier, thread, time::Duration};

use anyhow::{Context, Result};
use extism::{Plugin, Pool, PoolBuilder};
use gxt_host::{call, compile};
use serde_json::{Value, json};

const THREADS: usize = 4;
const ROUNDS: usize = 50;

/// A new key, and the nonce of a message that is the same in every round.
fn draw(pool: &Pool, all_hold_one: &Barrier, request: &Value) -> Result<[String; 2]> {
    let mut plugin = pool.get(Duration::from_secs(60))?.context("the pool is empty")?;
    all_hold_one.wait();
    let key = call(&mut plugin, "make_key", Value::Null)?;
    let message = call(&mut plugin, "encrypt_message", request.clone())?;
    Ok([key, gxt::verify_message::<Value>(&message)?.payload["enc"]["n24"].to_string()])
}

#[test]
fn no_key_or_nonce_repeats_across_a_pool() -> Result<()> {
    let compiled = std::sync::Mutex::new(compile(&std::env::var("GXT_PLUGIN")?)?);
    let builder = PoolBuilder::new().with_max_instances(THREADS);
    let pool = builder.build(move || Plugin::new_from_compiled(&compiled.lock().unwrap()));
    let key = gxt::make_key();
    let request = json!({ "key": key, "id_card": gxt::make_id_card(&key, Value::Null)?, "payload": 1 });
    let barrier = Barrier::new(THREADS);

    let mut seen = HashSet::new();
    for _ in 0..ROUNDS {
        thread::scope(|scope| -> Result<()> {
            let workers: Vec<_> = (0..THREADS).map(|_| scope.spawn(|| draw(&pool, &barrier, &request))).collect();
            for worker in workers {
                seen.extend(worker.join().unwrap()?);
            }
            Ok(())
        })?;
    }
    assert_eq!((pool.count(), seen.len()), (THREADS, THREADS * ROUNDS * 2));
    Ok(())
}
