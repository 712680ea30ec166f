// As much of Luanti's network protocol as a player needs to join, chat, and use a form.
import { createSocket } from "node:dgram";
import { EventEmitter, once } from "node:events";

const PROTOCOL_ID = 0x4f457403;
const [CONTROL, ORIGINAL, SPLIT, RELIABLE] = [0, 1, 2, 3];
const [ACK, SET_PEER_ID] = [0, 1];
const FIRST_SEQUENCE = 65_500;
const CHUNK = 480;
const TO_SERVER = {
  init: 0x02,
  init2: 0x11,
  inventoryAction: 0x31,
  chat: 0x32,
  fields: 0x3c,
  ready: 0x43,
  firstLogin: 0x50,
};
const TO_CLIENT = { hello: 0x02, accepted: 0x03, inventory: 0x27, chat: 0x2f, media: 0x3c, form: 0x44 };

const u8 = (number) => Buffer.of(number);
const u16 = (number) => Buffer.of(number >> 8, number);
const u32 = (number) => Buffer.concat([u16(number >>> 16), u16(number)]);
const text = (string, length = u16) => Buffer.concat([length(Buffer.byteLength(string)), Buffer.from(string)]);

/** Emits "form" with a name and a formspec, and "chat" with a line. */
export class Client extends EventEmitter {
  #socket = createSocket("udp4");
  #peer = 0;
  #sequence = FIRST_SEQUENCE;
  #splitSequence = FIRST_SEQUENCE;
  #unacknowledged = new Map();
  #channels = [0, 1, 2].map(() => ({ next: FIRST_SEQUENCE, early: new Map(), splits: new Map() }));
  #resending = setInterval(() => this.#unacknowledged.forEach((packet) => this.#send(0, packet)), 200);

  /** The server must not know `name` yet, since only a first login needs no password exchange. */
  async join(port, name, language) {
    const arrival = (event) => once(this, String(event), { signal: AbortSignal.timeout(30_000) });
    this.port = port;
    this.#socket.on("message", (packet) => this.#take(packet[6], packet.subarray(7)));
    this.#socket.bind(0, "127.0.0.1");
    this.#command(0);
    await arrival("peer");
    // The server drops a greeting that comes before its next step, so the real client repeats it too.
    const greeting = setInterval(
      () => this.#command(TO_SERVER.init, u8(29), u16(0), u16(37), u16(41), text(name)),
      150,
    );
    await arrival(TO_CLIENT.hello).finally(() => clearInterval(greeting));
    this.#command(TO_SERVER.firstLogin, text("salt"), text("verifier"), u8(0));
    await arrival(TO_CLIENT.accepted);
    this.#command(TO_SERVER.init2, text(language));
    await arrival(TO_CLIENT.media);
    this.#command(TO_SERVER.ready, Buffer.of(5, 6, 1, 0), text("test"), u16(6));
    await arrival(TO_CLIENT.inventory);
  }

  chat(line) {
    this.#command(TO_SERVER.chat, u16(line.length), Buffer.from(line, "utf16le").swap16());
  }

  submit(form, fields) {
    const entries = Object.entries(fields).flatMap(([name, value]) => [text(name), text(value, u32)]);
    this.#command(TO_SERVER.fields, text(form), u16(entries.length / 2), ...entries);
  }

  /** A `count` of 0 moves the whole stack. */
  move(fromList, from, toList, to, count = 0) {
    this.#command(
      TO_SERVER.inventoryAction,
      Buffer.from(`Move ${count} current_player ${fromList} ${from} current_player ${toList} ${to}`),
    );
  }

  close() {
    clearInterval(this.#resending);
    this.#socket.close();
  }

  #command(id, ...parts) {
    const data = Buffer.concat([u16(id), ...parts]);
    const count = Math.ceil(data.length / CHUNK);
    const split = count > 1 && this.#splitSequence++;
    for (let index = 0; index < count; index++) {
      const header = split ? [u8(SPLIT), u16(split), u16(count), u16(index)] : [u8(ORIGINAL)];
      const packet = Buffer.concat([
        u8(RELIABLE),
        u16(this.#sequence),
        ...header,
        data.subarray(index * CHUNK, (index + 1) * CHUNK),
      ]);
      this.#unacknowledged.set(this.#sequence++ & 0xffff, packet);
      this.#send(0, packet);
    }
  }

  #send(channel, packet) {
    this.#socket.send(Buffer.concat([u32(PROTOCOL_ID), u16(this.#peer), u8(channel), packet]), this.port, "127.0.0.1");
  }

  #take(channel, packet) {
    const state = this.#channels[channel];
    if (packet[0] === RELIABLE) {
      const sequence = packet.readUInt16BE(1);
      // The acknowledgement of the peer id must carry that id already.
      if (packet[3] === CONTROL && packet[4] === SET_PEER_ID) this.#peer = packet.readUInt16BE(5);
      this.#send(channel, Buffer.concat([u8(CONTROL), u8(ACK), u16(sequence)]));
      if (((sequence - state.next) & 0xffff) < 0x8000) state.early.set(sequence, packet.subarray(3));
      for (let inner; (inner = state.early.get(state.next)); state.next = (state.next + 1) & 0xffff) {
        state.early.delete(state.next);
        this.#take(channel, inner);
      }
    } else if (packet[0] === CONTROL) {
      if (packet[1] === ACK) this.#unacknowledged.delete(packet.readUInt16BE(2));
      if (packet[1] === SET_PEER_ID) this.emit("peer");
    } else if (packet[0] === SPLIT) {
      const [split, count, index] = [1, 3, 5].map((at) => packet.readUInt16BE(at));
      const chunks = state.splits.get(split) ?? state.splits.set(split, []).get(split);
      chunks[index] = packet.subarray(7);
      if (chunks.filter(Boolean).length === count) this.#handle(Buffer.concat(chunks));
    } else {
      this.#handle(packet.subarray(1));
    }
  }

  #handle(data) {
    const id = data.readUInt16BE(0);
    if (id === TO_CLIENT.form) {
      const end = 6 + data.readUInt32BE(2);
      this.emit("form", data.toString("utf8", end + 2), data.toString("utf8", 6, end));
    } else if (id === TO_CLIENT.chat) {
      const start = 8 + 2 * data.readUInt16BE(4);
      this.emit(
        "chat",
        Buffer.from(data.subarray(start, start + 2 * data.readUInt16BE(start - 2)))
          .swap16()
          .toString("utf16le"),
      );
    }
    this.emit(String(id));
  }
}
