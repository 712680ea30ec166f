// A world of examples/minecraft, built from the Java download, and its player on a real client.
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { createHash } from "node:crypto";
import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { cached, newestJava, npm } from "../../scripts/release/tools.js";
import { scratchFolder } from "../../test/support/folder.js";
import { freePort, untilListening } from "../../test/support/servers.js";
import { ask } from "../../test/support/window-guards.js";
import { unpacked } from "../harness/downloads.js";
import { JAR } from "../harness/jvm.js";
import { buildWithMaven } from "../harness/maven.js";
import { ENVIRONMENT, run } from "../harness/tools.js";

const PATIENCE_MS = 120_000;
let java, mineflayer;

function prepare() {
  const download = unpacked("gxt-java");
  java = buildWithMaven(join(download, "examples/minecraft"), { jdk: newestJava(), jars: [join(download, JAR)] });
  const lock = createHash("sha256").update(readFileSync("host-tests/minecraft/package-lock.json")).digest("hex");
  const client = cached(`mineflayer-${lock.slice(0, 16)}`, (folder) => {
    for (const name of ["package.json", "package-lock.json"])
      cpSync(`host-tests/minecraft/${name}`, join(folder, name));
    run(npm("ci", "--silent", "--ignore-scripts", "--prefix", folder));
  });
  mineflayer = createRequire(join(client, "package.json"))("mineflayer");
}

export class World {
  folder = scratchFolder();

  constructor(name) {
    if (!java) prepare();
    this.name = name;
    this.fileName = `player-${name}.json`;
  }

  command(port) {
    const flags = ["--enable-native-access=ALL-UNNAMED", "-XX:TieredStopAtLevel=1", "-Dminestom.chunk-view-distance=2"];
    return [...java, ...flags, "World", this.folder.root, String(port)];
  }

  async start(port, command, cwd) {
    this.port = port ?? (await freePort());
    const [program, ...args] = command ?? this.command(this.port);
    this.server = spawn(program, args, { env: ENVIRONMENT, cwd });
    this.log = "";
    for (const stream of [this.server.stdout, this.server.stderr]) stream.on("data", (chunk) => (this.log += chunk));
    this.ended = once(this.server, "close");
    await untilListening(this.port, () => this.server.exitCode !== null);
    return this.join();
  }

  connect(username = this.name) {
    const options = { host: "127.0.0.1", port: this.port, username, auth: "offline", version: "1.21.11" };
    return mineflayer
      .createBot({ ...options, hideErrors: true, logErrors: false, physicsEnabled: false })
      .on("error", () => {});
  }

  async join() {
    this.bot = this.connect();
    await once(this.bot, "forcedMove", { signal: AbortSignal.timeout(PATIENCE_MS) });
    await this.askForLink();
    return this;
  }

  /** The reply comes after every change of the inventory that was sent before it. */
  async askForLink() {
    const messages = on(this.bot, "message", { signal: AbortSignal.timeout(PATIENCE_MS) });
    this.bot.chat("/trade");
    for await (const [message] of messages) {
      this.chat = message.toString();
      if ((this.url = /http:[^"]*/.exec(JSON.stringify(message.json))?.[0])) return;
    }
  }

  async leave() {
    this.bot.quit();
    for (let isOpen = true; isOpen; ) isOpen = await ask(this.url, "").catch(() => false);
  }

  async kill() {
    this.server?.kill("SIGKILL");
    await this.ended;
    this.bot?.end();
  }

  async restart(whileDown = () => {}) {
    await this.kill();
    whileDown();
    return this.start();
  }

  /** What the client sees, with a line for each kind of stack. */
  async sees() {
    await this.askForLink();
    const seen = {};
    for (const { name, count, components } of this.bot.inventory.items()) {
      const parts = components.map(
        ({ type, data }) => `${type} ${JSON.stringify(data.value ?? data.enchantments ?? data)}`,
      );
      const kind = [name, ...parts.sort()].join(", ");
      seen[kind] = (seen[kind] ?? 0) + count;
    }
    return seen;
  }

  /** A call of the window's, as the page makes it. */
  async call(name, body = {}) {
    return (await ask(this.url, `trader_${name}`, { body })).json();
  }
}

export async function playing(names, use) {
  const worlds = names.map((name) => new World(name));
  try {
    await Promise.all(worlds.map((world) => world.start()));
    return await use(...worlds);
  } catch (error) {
    console.error(worlds.map(({ log }) => log?.slice(-2500)).join("\n"));
    throw error;
  } finally {
    await Promise.all(worlds.map((world) => world.kill()));
  }
}
