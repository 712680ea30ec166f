// gxt request: one request through a gateway, as a config file for curl. That needs no quoting for any shell.
import { isUtf8 } from "node:buffer";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { checkInputSize, GxtError, makeRequest } from "../library/index.js";
import { keyOption } from "./options.js";
import { readBounded, readFileStart, STANDARD_INPUT } from "./read-file.js";
import { Failure } from "./terminal.js";
import { readTokenFile } from "./token-input.js";

interface RequestOptions {
  key: string;
  to: string;
  audience: string;
  method?: string;
  data?: string;
  sealed?: boolean;
  json?: boolean;
}

const EXAMPLE = `
Example:
  gxt request -k player.gxk -t gateway.gxi -a leaderboard -d 1200 http://127.0.0.1:8080/scores | curl -K -
Open the response to a sealed request with gxt decrypt -k player.gxk --from gateway.gxi -`;

export function addRequestCommand(program: Command): void {
  program
    .command("request <URL>")
    .description("sign one HTTP request for a gateway, and print it for curl -K -")
    .addOption(keyOption())
    .requiredOption("-t, --to <FILE>", "the gateway's card")
    .requiredOption("-a, --audience <NAME>", "the name that the service has configured")
    .option("-X, --method <METHOD>", "GET, or POST if there is a body, unless given")
    .option("-d, --data <TEXT>", "the body, or @FILE for a file's bytes, or @- for standard input")
    .option("--sealed", "encrypt the body and its response")
    .option("-j, --json", "print the method, URL and token as JSON instead")
    .addHelpText("after", EXAMPLE)
    .action(printRequest);
}

async function printRequest(address: string, options: RequestOptions): Promise<void> {
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address))
    throw new Failure("the URL must begin with http:// or https://");
  const { origin, pathname, search } = new URL(address);
  const { audience, data, sealed = false } = options;
  const method = options.method ?? (data !== undefined || sealed ? "POST" : "GET");
  if (!/^[\w-]+$/.test(method)) throw new Failure("the method must be one word, such as PUT");
  const [key, card] = [await readTokenFile(options.key), await readTokenFile(options.to)];
  const path = data?.startsWith("@") ? data.slice(1) : undefined;
  const body = path === undefined ? data : await readBody(path, sealed);
  const target = pathname + search;
  const token = makeRequest(key, card, { audience, method, target, body, sealed });

  const url = origin + target;
  const lines = [
    "globoff",
    `url = ${quoted(url)}`,
    method === "HEAD" && data === undefined && !sealed ? "head" : `request = ${quoted(method)}`,
    sealed ? `data-binary = ${quoted(token)}` : `header = ${quoted(`x-gxt-token: ${token}`)}`,
    ...(sealed || body === undefined || options.json ? [] : [bodyLine(body, path)]),
  ];
  // Not through print: an escape would change the body that was signed.
  process.stdout.write(`${options.json ? JSON.stringify({ method, url, token, sealed }) : lines.join("\n")}\n`);
}

/** Standard input, a pipe or a device, which curl could not read again. The links in /dev lead to this process's own files. */
function isReadOnce(path: string): boolean {
  return path === STANDARD_INPUT || /^\/(dev|proc)\/(?!shm\/)/.test(resolve(path)) || !statSync(path).isFile();
}

async function readBody(path: string, asText: boolean): Promise<string | Uint8Array> {
  const isInput = path === STANDARD_INPUT || path === "/dev/stdin";
  const bytes = isInput ? await readBounded(process.stdin) : await readFileStart(path);
  checkInputSize(bytes.length);
  if (!asText) return bytes;
  if (isUtf8(bytes)) return bytes.toString();
  throw new GxtError("invalid request", `a sealed body must be UTF-8 text, and ${path} is not`);
}

function bodyLine(body: string | Uint8Array, path?: string): string {
  if (path !== undefined && !isReadOnce(path)) return `data-binary = ${quoted(`@${path}`)}`;
  const bytes = Buffer.from(body);
  const line = `data-raw = ${quoted(bytes.toString())}`;
  if (isUtf8(bytes) && !bytes.includes(0) && Buffer.byteLength(line) <= MAX_CURL_LINE) return line;
  throw new Failure("curl cannot take so long or binary a body from its config; save it in a file, and give -d @FILE");
}

/** Older versions of curl read no longer line. */
const MAX_CURL_LINE = 100_000;
const CURL_ESCAPES: Record<string, string> = { "\n": "n", "\r": "r", "\t": "t" };

function quoted(text: string): string {
  return `"${text.replace(/["\\\n\r\t]/g, (character) => `\\${CURL_ESCAPES[character] ?? character}`)}"`;
}
