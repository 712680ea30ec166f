// The command as one file, which starts in half the time that its modules take to load one by one.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** `outfile` must lie two folders below package.json, as the source does: the command finds its files from there. */
export function bundleCommand(outfile: string): void {
  buildSync({
    entryPoints: [fileURLToPath(new URL("../src/cli/main.ts", import.meta.url))],
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    legalComments: "none",
    // commander is CommonJS, and requires Node's own modules.
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
  });
}
