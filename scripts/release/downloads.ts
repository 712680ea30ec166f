// What goes into each download.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Files, filesOf, licences, named, under, zip } from "./archive.js";
import { libraryResources, newtonsoftDll, packAssembly } from "./dotnet.js";
import { buildLibrary, type Platform, PLUGIN } from "./native.js";
import { npm, run } from "./tools.js";

export const { version: VERSION } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };

/** The most that a mod should have to carry. */
const MAX_MOD_BYTES = 12_000_000;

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
export async function luaBinding(platforms: Platform[]): Promise<Files> {
  return { ...filesOf("bindings/lua"), ...under("gxt", { ...(await libraries(platforms)), ...licences() }) };
}

function npmPackage(work: string): Files {
  run(npm("pack", "--silent", "--pack-destination", work));
  return named(join(work, `gxt-extism-${VERSION}.tgz`));
}

function modZip(name: string, files: Files): Files {
  const content = zip(files);
  if (content.length > MAX_MOD_BYTES) throw new Error(`${name} has ${content.length} bytes, over ${MAX_MOD_BYTES}`);
  return { [`${name}-${VERSION}.zip`]: content };
}

/** Every download by its file's name. `work` is an empty folder, and `secondPlugin` another build to offer. */
export async function downloads(platforms: Platform[], work: string, secondPlugin?: string): Promise<Files> {
  const { assembly, nupkg } = packAssembly(await libraryResources(platforms), VERSION, work);
  const docs = under("docs", filesOf("docs"));
  const guide = (page: string): Files => ({ "README.md": readFileSync(`docs/${page}.md`) });
  return {
    [`gxt-plugin-${VERSION}.zip`]: zip({
      "plugin.wasm": readFileSync(PLUGIN),
      ...named(
        "api.schema.json",
        "trade.schema.json",
        "README.md",
        ...(secondPlugin === undefined ? [] : [secondPlugin]),
      ),
      ...docs,
      ...licences(),
    }),
    [`gxt-c-${VERSION}.zip`]: zip({
      ...under("include", named("bindings/c/gxt.h")),
      ...(await libraries(platforms, true)),
      ...named("host-tests/c/example.c"),
      ...guide("bindings"),
      ...licences(),
    }),
    ...modZip("gxt-csharp", { ...assembly, ...named(newtonsoftDll(), "bindings/csharp/README.md"), ...licences() }),
    ...nupkg,
    ...modZip("gxt-lua", {
      ...(await luaBinding(platforms)),
      ...guide("lua-mod"),
    }),
    ...modZip("gxt_trade", under("gxt_trade", { ...(await luantiMod(platforms)), ...guide("luanti") })),
    ...npmPackage(work),
    // Packing has just built it. The page has its notices in a comment.
    [`gxt-playground-${VERSION}.html`]: readFileSync("lib/playground.html"),
  };
}
