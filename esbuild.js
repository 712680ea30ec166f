// Bundles the plugin into the one CommonJS file that both compilers take.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

await build({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: ["src/index.ts"],
  outfile: "dist/index.js",
  bundle: true,
  format: "cjs",
  target: "es2020",
  // QuickJS has class fields. Lowered, each would cost a defineProperty call for every curve point.
  supported: { "class-field": true, "class-static-field": true },
  minify: true,
  legalComments: "none",
  define: {
    // noble would draw from it at load, which is build time, and ahead of the check for a predictable source.
    "globalThis.crypto": "undefined",
    // cbor-x would take the JS PDK's partial Buffer for Node's.
    "globalThis.Buffer": "undefined",
  },
});
