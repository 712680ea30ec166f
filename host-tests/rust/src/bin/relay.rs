//! Lets the test harness call the plugin through this host. harness/relay.js describes the lines.

use anyhow::{Context, Result};
use extism::Plugin;

fn main() -> Result<()> {
    let path = std::env::args().nth(1).context("give the path of plugin.wasm")?;
    let mut plugin = Plugin::new_from_compiled(&gxt_host::compile(&path)?)?;
    for line in std::io::stdin().lines() {
        let line = line?;
        let (name, digits) = line.split_once(" x").context("a line has no input")?;
        match plugin.call::<_, String>(name, hex::decode(digits)?) {
            Ok(output) => println!("ok {output}"),
            Err(error) => println!("error {}", error.root_cause()),
        }
    }
    Ok(())
}
