// Builds bench/peer, the gxt crate as an Extism plugin.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, condaPackage, run } from "../scripts/release/tools.js";

/** The crate's zstd is C, and so needs a compiler for wasm. */
const CLANG = "/usr/bin/clang";

export function buildPeer(): Buffer {
  if (!existsSync(CLANG)) throw new Error("the Rust peer needs clang: install Debian's package of that name");
  const rust = condaPackage("rust", "rust-std-wasm32-unknown-unknown");
  const target = join(CACHE, "peer");
  const build = ["build", "--quiet", "--release", "--locked", "--target", "wasm32-unknown-unknown"];
  run([join(rust, "bin/cargo"), ...build, "--manifest-path", "bench/peer/Cargo.toml", "--target-dir", target], {
    env: { ...process.env, RUSTC: join(rust, "bin/rustc"), CC_wasm32_unknown_unknown: CLANG },
  });
  return readFileSync(join(target, "wasm32-unknown-unknown/release/gxt_peer.wasm"));
}
