// A world on the real server, bound to 127.0.0.1, and its one player.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { on, once } from "node:events";
import { cpSync, existsSync, mkdirSync, rmSync } from "node:fs";
import { scratchFolder } from "../../test/support/folder.js";
import { unpacked } from "../harness/downloads.js";
import { Client } from "./client.js";

const SERVER = process.env.LUANTI_SERVER ?? "/usr/games/minetestserver";
const FORM = "gxt_trade:form";
const PATIENCE_MS = 60_000;

async function freePort() {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const { port } = socket.address();
  socket.close();
  return port;
}

export class World {
  folder = scratchFolder();
  /** The form as it was last shown. */
  form = "";

  constructor(name, backend = "sqlite3") {
    if (!existsSync(SERVER)) throw new Error("Luanti is missing: install minetest-server, or set LUANTI_SERVER");
    this.name = name;
    mkdirSync(this.folder.path("world"));
    this.folder.write(
      "world/world.mt",
      `gameid = minetest\nbackend = sqlite3\nplayer_backend = ${backend}\nauth_backend = sqlite3\n`,
    );
    cpSync(unpacked("gxt_trade"), this.folder.path("world/worldmods"), { recursive: true });
    cpSync("host-tests/luanti/probe", this.folder.path("world/worldmods/probe"), { recursive: true });
  }

  /** With `saves` off, the server never gets to its next save. */
  async start({ saves = true, trusted = "gxt_trade" } = {}) {
    const port = await freePort();
    const settings = {
      "secure.trusted_mods": trusted,
      bind_address: "127.0.0.1",
      ipv6_server: false,
      port,
      mg_name: "singlenode",
      enable_damage: false,
      chat_message_limit_per_10sec: 0,
      server_map_save_interval: saves ? 0.5 : 3600,
    };
    this.folder.write(
      "minetest.conf",
      Object.entries(settings)
        .map(([name, value]) => `${name} = ${value}\n`)
        .join(""),
    );
    rmSync(this.folder.path("world/auth.sqlite"), { force: true });
    const args = ["--world", this.folder.path("world"), "--config", this.folder.path("minetest.conf"), "--logfile", ""];
    this.server = spawn(SERVER, args, {
      env: { HOME: this.folder.root },
    });
    this.log = this.form = "";
    for (const stream of [this.server.stdout, this.server.stderr]) stream.on("data", (chunk) => (this.log += chunk));
    this.ended = once(this.server, "close");
    this.client = new Client().on("form", (name, form) => name === FORM && (this.form = form));
    await this.#unlessEnded(this.client.join(port, this.name));
  }

  async kill() {
    if (!this.server) return;
    this.server.kill("SIGKILL");
    await this.ended;
    this.client.close();
    this.server = undefined;
  }

  async restart(options) {
    await this.kill();
    await this.start(options);
  }

  #unlessEnded(promise) {
    const failure = (cause) => assert.fail(`${cause}\n${this.log.slice(-1500)}\n${this.form}`);
    return Promise.race([promise, this.ended.then(() => "ended")]).then(
      (result) => (result === "ended" ? failure("the server ended") : result),
      failure,
    );
  }

  /** Does `action`, and gives the last value of the first `event` that passes `test`. */
  #next(event, action, test) {
    const arrivals = on(this.client, event, { signal: AbortSignal.timeout(PATIENCE_MS) });
    action();
    const first = async () => {
      for await (const values of arrivals) if (test(...values)) return values.at(-1);
    };
    return this.#unlessEnded(first());
  }

  say(line, answer) {
    return this.#next(
      "chat",
      () => this.client.chat(line),
      (heard) => answer.test(heard),
    );
  }

  openForm() {
    return this.#next(
      "form",
      () => this.client.chat("/trade"),
      (name) => name === FORM,
    );
  }

  /** Presses a button that the form shows, with these fields filled in. A `repeated` press may find it gone. */
  press(button, fields = {}, { repeated = false } = {}) {
    assert.ok(repeated || this.form.includes(`;${button};`), `no button ${button} in ${this.form}`);
    return this.#next(
      "form",
      () => this.client.submit(FORM, { ...fields, [button]: "pressed" }),
      (name) => name === FORM,
    );
  }

  async paste(pasted) {
    await this.openForm();
    return this.press("open", { pasted });
  }

  /** The text that the form gives to copy, once it does. */
  async token() {
    const shown = () => /;token;;([^\]]*)\]/.exec(this.form)?.[1];
    if (!shown()) await this.#next("form", () => {}, shown);
    return shown();
  }

  /** Adds the item string `stock`, and gives every stack that the player holds. It closes the form. */
  async stacks(stock = "") {
    const argument = stock === "clear" ? stock : Buffer.from(stock, "latin1").toString("base64");
    const report = JSON.parse(
      await this.#next(
        "form",
        () => this.client.chat(`/probe ${argument}`),
        (name) => name === "probe",
      ),
    );
    assert.deepEqual(Object.values(report.leaks).filter(Boolean), [], "the insecure environment leaked");
    return report.stacks ?? [];
  }
}
