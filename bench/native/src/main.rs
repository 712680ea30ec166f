//! Times the native `gxt` crate. Each input line is `{key, id_card, recipient_key, payload, runs}`, and each output
//! line holds the median milliseconds of the four calls on that payload.

use std::{error::Error, hint::black_box, time::Instant};

use serde_json::{Value, json};

fn median<T>(runs: u64, step: impl Fn() -> Result<T, gxt::GxtError>) -> Result<f64, gxt::GxtError> {
    let mut times = Vec::new();
    for _ in 0..runs {
        let start = Instant::now();
        black_box(step()?);
        times.push(start.elapsed().as_secs_f64() * 1000.0);
    }
    times.sort_by(f64::total_cmp);
    Ok(times[times.len() / 2])
}

fn main() -> Result<(), Box<dyn Error>> {
    for line in std::io::stdin().lines() {
        let job: Value = serde_json::from_str(&line?)?;
        let [key, card, recipient_key] =
            ["key", "id_card", "recipient_key"].map(|name| job[name].as_str().unwrap_or(""));
        let (payload, runs) = (&job["payload"], job["runs"].as_u64().unwrap_or(1));
        let message = gxt::encrypt_message(key, card, payload, None)?;
        let times = json!({
            "make_id_card": median(runs, || gxt::make_id_card(key, payload.clone()))?,
            "encrypt_message": median(runs, || gxt::encrypt_message(key, card, payload, None))?,
            "verify_message": median(runs, || gxt::verify_message::<Value>(&message))?,
            "decrypt_message": median(runs, || gxt::decrypt_message::<Value>(&message, recipient_key))?,
        });
        println!("{times}");
    }
    Ok(())
}
