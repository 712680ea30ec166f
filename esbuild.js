// Bundles the plugin into one CommonJS file, twice: on noble, which both compilers take, and on linked wasm.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL(".", import.meta.url));

const LINKED = new Map(
  Object.entries({
    "src/core/crypto.js": "src/plugin/linked/crypto.ts",
    "src/codec/compiled.js": "src/plugin/linked/codecs.ts",
  }).map((pair) => pair.map((path) => resolve(root, path))),
);

const useLinked = {
  name: "linked",
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ resolveDir, path }) => {
      const replacement = LINKED.get(resolve(resolveDir, path));
      return replacement && { path: replacement };
    });
  },
};

const options = {
  absWorkingDir: root,
  entryPoints: ["src/index.ts"],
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
    // cbor-x would take the Buffer of extism-js for Node's.
    "globalThis.Buffer": "undefined",
  },
};

await build({ ...options, outfile: "dist/index.js" });
await build({ ...options, outfile: "dist/linked.js", plugins: [useLinked] });
