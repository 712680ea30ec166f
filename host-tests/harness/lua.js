// The Lua binding from its download, under LuaJIT and inside a .love archive.
import assert from "node:assert/strict";
import { readdirSync, renameSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesOf, zip } from "../../scripts/release/archive.js";
import { scratchFolder } from "../../test/support/folder.js";
import { unpacked } from "./downloads.js";
import { run, TRADE_OUTPUT } from "./tools.js";

const luajit = (folder, ...args) => [
  "luajit",
  "-e",
  `package.path = [[${folder}/?.lua;${folder}/?/init.lua]]`,
  ...args,
];

function tradesInLove() {
  const { root, path, write } = scratchFolder();
  const game = {
    ...filesOf(unpacked("gxt-lua")),
    ...filesOf("host-tests/love"),
  };
  write("game.love", zip(game));
  const play = () =>
    assert.equal(run(["env", `XDG_DATA_HOME=${root}`, "love", "game.love"], { cwd: root }), TRADE_OUTPUT);
  play();
  const [copy] = readdirSync(path("love/gxt-test"));
  writeFileSync(path(`love/gxt-test/${copy}/libgxt.so`), "cut off");
  play();
}

function worksInSubfolder() {
  const folder = unpacked("gxt-lua");
  mkdirSync(join(folder, "libs"));
  renameSync(join(folder, "gxt"), join(folder, "libs/gxt"));
  assert.match(run(luajit(folder, "-e", 'print(assert(require("libs.gxt").load()).make_key())')), /^gxk:/);
}

export function luaHost() {
  const folder = unpacked("gxt-lua");
  const program = (name) => luajit(folder, `host-tests/lua/${name}.lua`);
  return {
    isBinding: true,
    lineEnd: process.platform === "win32" ? "\r\n" : "\n",
    example: process.platform === "win32" ? program("example") : ["sh", "-c", 'cd "$0" && luajit example.lua', folder],
    relay: program("relay"),
    checks: {
      "tables, hooks, start": program("checks"),
      "a wide path on Windows": program("wide-path"),
      "in a subfolder": worksInSubfolder,
      ...(process.platform === "linux" && { "in a .love archive": tradesInLove }),
    },
  };
}
