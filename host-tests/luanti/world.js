// A world on the real server, bound to 127.0.0.1, and its one player.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { on, once } from "node:events";
import { appendFileSync, cpSync, existsSync, mkdirSync, rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { scratchFolder } from "../../test/support/folder.js";
import { unpacked } from "../harness/downloads.js";
import { Client } from "./client.js";
import { assertFits, overlap, placeOf } from "./layout.js";

const SERVER = process.env.LUANTI_SERVER ?? "/usr/games/minetestserver";
const FORM = "gxt_trade:form";
const PATIENCE_MS = 60_000;
const LONGER_THAN_A_DOUBLE_CLICK_MS = 450;
const PROBE_WORDS = ["clear", "die", "wide"];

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
  /** The world's folder, inside `folder`. */
  place = "world";
  /** Each command, press, filled field and copy. */
  actions = 0;
  #lastPress = { time: 0 };

  /** With a `backend` of null, world.mt names none. */
  constructor(name, backend = "sqlite3") {
    if (!existsSync(SERVER)) throw new Error("Luanti is missing: install minetest-server, or set LUANTI_SERVER");
    this.name = name;
    mkdirSync(this.folder.path("world"));
    this.folder.write(
      "world/world.mt",
      `gameid = minetest\nbackend = sqlite3\nauth_backend = sqlite3\n${backend ? `player_backend = ${backend}\n` : ""}`,
    );
    cpSync(unpacked("gxt_trade"), this.folder.path("world/worldmods"), { recursive: true });
    cpSync("host-tests/luanti/probe", this.folder.path("world/worldmods/probe"), { recursive: true });
    // The probe must load first, to see all that the mod does.
    appendFileSync(this.folder.path("world/worldmods/gxt_trade/mod.conf"), "optional_depends = probe\n");
  }

  /** Writes a mod into the world, which takes effect at the next start. */
  writeMod(name, code) {
    mkdirSync(this.folder.path(`${this.place}/worldmods/${name}`), { recursive: true });
    this.folder.write(`${this.place}/worldmods/${name}/mod.conf`, `name = ${name}\ndepends = gxt_trade\n`);
    this.folder.write(`${this.place}/worldmods/${name}/init.lua`, code);
  }

  /** With `saves` off, the server never gets to its next save. */
  async start({ saves = true, language = "en", trusted = "gxt_trade", ...more } = {}) {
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
      ...more,
    };
    this.folder.write(
      "minetest.conf",
      Object.entries(settings)
        .map(([name, value]) => `${name} = ${value}\n`)
        .join(""),
    );
    rmSync(this.folder.path(`${this.place}/auth.sqlite`), { force: true });
    const args = [
      "--world",
      this.folder.path(this.place),
      "--config",
      this.folder.path("minetest.conf"),
      "--logfile",
      "",
    ];
    this.server = spawn(SERVER, args, {
      env: { HOME: this.folder.root },
    });
    this.log = this.form = "";
    for (const stream of [this.server.stdout, this.server.stderr]) stream.on("data", (chunk) => (this.log += chunk));
    this.ended = once(this.server, "close");
    this.client = new Client().on("form", (name, form) => name === FORM && (this.form = form));
    await this.#unlessEnded(this.client.join(port, this.name, language));
  }

  async kill(signal = "SIGKILL") {
    if (!this.server) return;
    this.server.kill(signal);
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
    this.actions++;
    this.#lastPress = { time: 0 };
    return this.#next(
      "form",
      () => this.client.chat("/trade"),
      (name) => name === FORM,
    );
  }

  /** Presses a button that the form shows, with these fields filled in. A `repeated` press may find it gone. */
  async press(button, fields = {}, { repeated = false } = {}) {
    assert.ok(repeated || this.form.includes(`;${button};`), `no button ${button} in ${this.form}`);
    const place = placeOf(this.form, button);
    if (overlap(place, this.#lastPress.place))
      await setTimeout(Math.max(this.#lastPress.time + LONGER_THAN_A_DOUBLE_CLICK_MS - Date.now(), 0));
    this.actions += 1 + Object.keys(fields).length;
    this.client.submit(FORM, { [button]: "pressed", ...fields });
    // The form is also shown again when a save ends. After a round trip, the last one shown is this press's.
    await this.stacks();
    if (place) this.#lastPress = { place, time: Date.now() };
    assertFits(this.form);
    return this.form;
  }

  /** Clicks `first`, and at once whatever then stands in its place, which is `second`. */
  async doubleClick(first, second) {
    await setTimeout(LONGER_THAN_A_DOUBLE_CLICK_MS);
    for (const button of [first, second]) this.client.submit(FORM, { [button]: "pressed" });
    await this.stacks();
    await setTimeout(LONGER_THAN_A_DOUBLE_CLICK_MS);
    return this.form;
  }

  /** Presses each of `buttons` in turn. */
  async presses(...buttons) {
    for (const button of buttons) await this.press(button);
    return this.form;
  }

  close() {
    this.client.submit(FORM, { quit: "true" });
  }

  async paste(pasted) {
    await this.openForm();
    return this.press("open", { pasted });
  }

  /** The text that the form gives to copy, once it does. */
  async token() {
    const shown = () => /;token;;((?:\\.|[^\]])*)\]/.exec(this.form)?.[1].replace(/\\(.)/g, "$1");
    if (!shown()) await this.#next("form", () => {}, shown);
    this.actions++;
    const parts = [shown()];
    for (const count = Number(/, part 1 of (\d+)/.exec(this.form)?.[1] ?? 1); parts.length < count; parts.push(shown()))
      await this.press("next_part");
    return parts.join("\n");
  }

  /** Adds the item string `stock`, or obeys one of the probe's words, and gives every stack that the player can see. */
  async stacks(stock = "") {
    const argument = PROBE_WORDS.includes(stock) ? stock : Buffer.from(stock, "latin1").toString("base64");
    const report = JSON.parse((await this.say(`/probe ${argument}`, /^probe /)).slice("probe ".length));
    assert.deepEqual(Object.values(report.leaks).filter(Boolean), [], "the insecure environment leaked");
    return report.stacks ?? [];
  }
}
