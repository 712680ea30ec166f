//! Prints the message that the unmodified `gxt` crate makes of a key, a card and a JSON payload.

use anyhow::{Result, bail};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, key, card, payload] = arguments.as_slice() else { bail!("give a key, a card and a payload") };
    print!("{}", gxt::encrypt_message(key, card, &serde_json::from_str::<serde_json::Value>(payload)?, None)?);
    Ok(())
}
