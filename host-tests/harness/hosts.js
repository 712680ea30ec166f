// How each host is built. Each gives the commands of its example and relay, and any checks of its own.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PLUGIN_PATH } from "../../test/support/plugin.js";
import { oddlySignedCards } from "../../test/support/signatures.js";
import { C_HOSTS } from "./c.js";
import { CSHARP_HOSTS } from "./csharp.js";
import { goHost } from "./go.js";
import { JVM_HOSTS } from "./jvm.js";
import { luaHost } from "./lua.js";
import { buildWithMaven } from "./maven.js";
import { cacheFolder, cargo, libextism, python, run } from "./tools.js";

export const pythonRelay = (more) => [
  python(),
  "host-tests/python/relay.py",
  JSON.stringify({ wasm: [{ path: PLUGIN_PATH }], ...more }),
];

/** Returns the command of a main class. */
function buildJava(name, ...flags) {
  const java = buildWithMaven(`host-tests/${name}`);
  return (main) => [...java, ...flags, main, PLUGIN_PATH];
}

export const HOSTS = {
  go: goHost,

  rust() {
    run(cargo("build", "--all-targets"));
    const cards = join(cacheFolder("cargo"), "odd-signatures.json");
    writeFileSync(cards, JSON.stringify(oddlySignedCards()));
    const out = join(cacheFolder("cargo"), "release");
    return {
      example: [join(out, "gxt-host"), PLUGIN_PATH],
      relay: [join(out, "relay"), PLUGIN_PATH],
      checks: {
        "a pool": cargo("test", "--test", "pool"),
        "the gxt crate": ["env", `GXT_ODD_CARDS=${cards}`, ...cargo("test", "--test", "gxt_crate")],
      },
    };
  },

  python: () => ({ example: [python(), "host-tests/python/example.py", PLUGIN_PATH], relay: pythonRelay() }),

  java() {
    const java = buildJava("java", `-Djna.library.path=${libextism()}`);
    return { example: java("Example"), relay: java("Relay") };
  },

  chicory() {
    const java = buildJava("chicory");
    const checks = { "random sources": java("Checks") };
    return { example: java("Example"), relay: java("Relay"), checks, isSlow: true };
  },

  haskell() {
    const build = (name) => {
      const out = cacheFolder(`haskell/${name}`);
      const flags = ["-Wall", "-Werror", "-ihost-tests/haskell", "-outputdir", out, `-L${libextism()}`, "-lextism"];
      run(["ghc", ...flags, "-o", join(out, name), `host-tests/haskell/${name}.hs`]);
      return [join(out, name), PLUGIN_PATH];
    };
    return { example: build("Example"), relay: build("Relay") };
  },

  ...C_HOSTS,
  ...CSHARP_HOSTS,
  ...JVM_HOSTS,
  lua: luaHost,
};
