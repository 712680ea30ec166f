// What goes into each download.
import { chmodSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Files, filesOf, licences, named, under, writeFiles, zip } from "./archive.js";
import { libraryResources, newtonsoftDll, packAssembly } from "./dotnet.js";
import { withManual } from "./guides.js";
import { jars } from "./java.js";
import { buildLibrary, type Platform, PLUGIN } from "./native.js";
import { npm, run } from "./tools.js";

export const { version: VERSION } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };

/** The most that a mod should have to carry. */
const MAX_MOD_BYTES = 12_000_000;
const SCHEMAS = { "api.schema.json": "api.schema.json", "trade.schema.json": "trade.schema.json" };

async function libraries(platforms: Platform[], withImportLibraries = false): Promise<Files> {
  const files: Files = {};
  for (const platform of platforms) {
    const path = await buildLibrary(platform);
    const more = withImportLibraries && path.endsWith(".dll") ? [join(dirname(path), "gxt.lib")] : [];
    Object.assign(files, under(`lib/${platform}`, named(path, ...more)));
  }
  return files;
}

/** The contents of the folder gxt_trade. */
export async function luantiMod(platforms: Platform[]): Promise<Files> {
  return { ...filesOf("examples/luanti"), ...filesOf("bindings/lua"), ...(await libraries(platforms)), ...licences() };
}

/** The folder gxt, which holds the Lua binding with its libraries. */
async function luaBinding(platforms: Platform[]): Promise<Files> {
  return { ...filesOf("bindings/lua"), ...under("gxt", { ...(await libraries(platforms)), ...licences() }) };
}

/** What nginx runs: the example without the scripts that start it in a checkout, and the Lua binding. */
export async function nginxGateway(platforms: Platform[]): Promise<Files> {
  const own = Object.entries(filesOf("examples/nginx")).filter(([name]) => !name.endsWith(".ts"));
  return { ...Object.fromEntries(own), ...(await luaBinding(platforms.filter((name) => name.startsWith("linux")))) };
}

/** Packed from a copy, in which the manual's links are those of the package. */
function npmPackage(work: string): Files {
  const {
    files,
    scripts: _scripts,
    devDependencies: _tools,
    ...manifest
  } = JSON.parse(readFileSync("package.json", "utf8"));
  const folder = join(work, "package");
  const [example] = /(?<=```js\n).*?(?=```)/s.exec(readFileSync("docs/shop.md", "utf8"))!;
  writeFiles(folder, {
    ...withManual("README.md", SCHEMAS),
    ...under("lib", filesOf("lib")),
    "plugin.wasm": readFileSync(PLUGIN),
    "example.js": Buffer.from(`// A sale from a listing. Run it with: node example.js\n${example}`),
    "package.json": Buffer.from(JSON.stringify({ ...manifest, files: [...files, "example.js"] }, null, 2)),
  });
  chmodSync(join(folder, manifest.bin.gxt), 0o755);
  run(npm("pack", "--silent", "--pack-destination", work), { cwd: folder });
  return named(join(work, `gxt-extism-${VERSION}.tgz`));
}

function modZip(name: string, files: Files): Files {
  const content = zip(files);
  if (content.length > MAX_MOD_BYTES) throw new Error(`${name} has ${content.length} bytes, over ${MAX_MOD_BYTES}`);
  return { [`${name}-${VERSION}.zip`]: content };
}

/** Every download by its file's name. `work` is an empty folder, and `secondPlugin` another build to offer. */
export async function downloads(platforms: Platform[], work: string, secondPlugin?: string): Promise<Files> {
  // The assembly carries the page, so that is built first.
  run(npm("run", "--silent", "prepare"));
  const { assembly, nupkg } = packAssembly(await libraryResources(platforms), VERSION, work);
  return {
    [`gxt-plugin-${VERSION}.zip`]: zip({
      "plugin.wasm": readFileSync(PLUGIN),
      ...(secondPlugin !== undefined && named(secondPlugin)),
      ...withManual("README.md", {
        ...SCHEMAS,
        "host-tests/python/example.py": "example.py",
        "examples/flink/": "examples/flink/",
      }),
    }),
    [`gxt-c-${VERSION}.zip`]: zip({
      ...(await libraries(platforms, true)),
      ...withManual("docs/bindings.md", { "bindings/c/gxt.h": "include/gxt.h", "host-tests/c/example.c": "example.c" }),
    }),
    ...modZip("gxt-csharp", {
      ...assembly,
      ...named(newtonsoftDll()),
      ...withManual("docs/csharp-mod.md", {
        "examples/csharp/": "examples/csharp/",
        "examples/icons/": "examples/icons/",
        "host-tests/csharp/Example.cs": "examples/Example.cs",
      }),
    }),
    ...nupkg,
    ...modZip("gxt-lua", {
      ...(await luaBinding(platforms)),
      ...withManual("docs/lua-mod.md", { "host-tests/lua/example.lua": "example.lua" }),
    }),
    ...modZip("gxt_trade", under("gxt_trade", { ...(await luantiMod(platforms)), ...withManual("docs/luanti.md") })),
    ...modZip("gxt-java", {
      ...(await jars(platforms, VERSION, work)),
      ...withManual("docs/java-mod.md", {
        "examples/minecraft/": "examples/minecraft/",
        "host-tests/jvm/Example.java": "examples/Example.java",
      }),
    }),
    [`gxt-nginx-${VERSION}.zip`]: zip({ ...(await nginxGateway(platforms)), ...withManual("docs/gateway.md") }),
    [`gxt-go-${VERSION}.zip`]: zip({
      "plugin.wasm": readFileSync(PLUGIN),
      ...withManual("docs/go.md", { ...SCHEMAS, "bindings/go/": "" }),
    }),
    ...npmPackage(work),
    // The page has its notices in a comment.
    [`gxt-playground-${VERSION}.html`]: readFileSync("lib/playground.html"),
  };
}
