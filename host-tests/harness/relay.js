// Calls the plugin through another host's relay program.
//
// A request is one line: the export's name, then each argument as "x" and its bytes in hex, or "-" for none. A host
// of the plugin takes the whole input as its one argument; a binding takes its function's arguments.
// The reply is one line too: "ok" and the output, or "error" and the error.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { readJsonFields } from "../../src/codec/json-read.js";
import { writeJson } from "../../src/codec/json-write.js";
import { decodeSavedText } from "../../src/codec/text.js";
import { ENVIRONMENT } from "./tools.js";

const PARAMETERS = {
  make_key: [],
  make_id_card: ["key", "meta"],
  encrypt_message: ["key", "id_card", "payload", "parent"],
  decrypt_message: ["message", "key", "from"],
};

/** A request as a binding's arguments. Throws if it is not JSON that could be taken apart. */
function bindingArguments(name, input) {
  // A C string cannot hold UTF-16, so a binding's caller decodes that first.
  if (name === "verify_message") return [input.includes(0) ? decodeSavedText(input) : input];
  const fields = readJsonFields(decodeSavedText(input) || "{}", { names: PARAMETERS[name] }, 1e6);
  const isJson = (field) => fields.has(field) && (field === "meta" || field === "payload");
  return PARAMETERS[name].map((field) => (isJson(field) ? writeJson(fields.get(field)) : fields.get(field)));
}

export function startRelay([program, ...args], { isBinding = false } = {}) {
  const child = spawn(program, args, { env: ENVIRONMENT });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const closed = once(child, "close");
  let errors = "";
  child.stderr.on("data", (chunk) => (errors += chunk));
  // A relay that has died is reported by its missing reply.
  child.stdin.on("error", () => {});

  return {
    pid: child.pid,
    async call(name, input = "") {
      const bytes = Buffer.from(
        typeof input === "string" || input instanceof Uint8Array ? input : JSON.stringify(input),
      );
      const words = (isBinding ? bindingArguments(name, bytes) : [bytes]).map((argument) =>
        argument == null ? "-" : `x${Buffer.from(argument).toString("hex")}`,
      );
      child.stdin.write(`${[name, ...words].join(" ")}\n`);
      const { value: reply } = await replies.next();
      if (reply?.startsWith("ok ")) return reply.slice(3);
      throw new Error(reply?.slice("error ".length) ?? `the relay ended: ${(await closed, errors)}`);
    },
    /** Fails if the program does, which is how a leak checker reports. */
    async close() {
      child.stdin.end();
      const [status] = await closed;
      if (status !== 0) throw new Error(`the relay failed at its end: ${errors}`);
    },
  };
}
