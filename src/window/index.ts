// gxt-extism/window: the page as a game's trade window. The game runs every call, so the key never reaches the browser.
import { readFileSync } from "node:fs";
import { unescape } from "node:querystring";
import { MAX_INPUT_BYTES, type Trader } from "../library/index.js";
import { openPrivately } from "./browser.js";
import { errorReply, NOT_FOUND, type Reply, serveOnLoopback } from "./loopback.js";

export interface WindowOptions {
  /** The game's name. */
  title?: string;
  /** The items that the game has. The window searches them for prices, shows their names, and marks any other Id. */
  catalog?: readonly { Id: string; DisplayName?: string }[];
  /**
   * An item's picture as a PNG, or nothing.
   *
   * @param id Always an Id that is in the catalog or held, and never one that a stranger made up.
   */
  icon?(id: string): Uint8Array | null | undefined | Promise<Uint8Array | null | undefined>;
  /** Whether the last step is on disk. While it is not, the window holds back all that could be sent. */
  saved?(): boolean | Promise<boolean>;
  /** Lets the player take a withdrawn order's items back after this many seconds. Two friends can then duplicate an item. */
  reclaim_wait?: number;
  /**
   * Lets the game choose when its hooks run, such as in its next frame.
   *
   * @param task To be called once. If that takes over three seconds, the window says that the game is paused, and
   * calling it then does nothing.
   */
  dispatch?(task: () => void): void;
  /** With false, no browser is started. */
  open?: boolean;
}

export interface TradeWindow {
  /** A secret, since whoever has it can trade as the player. */
  url: string;
  /** Frees the port. No request starts after this. */
  close(): Promise<void>;
}

type WindowTrader = Pick<Trader, "windowCall" | "holdings">;

const PATIENCE_MS = 3000;
const PAUSED = errorReply(503, "the game is paused or busy, so nothing was done");
const json = (status: number, body: string): Reply => ({ status, type: "application/json", body });

/**
 * Serves a whole trade window on this machine alone, and opens it in the player's browser.
 *
 * @param trader The save's trader.
 * @param options What the window knows of the game.
 * @returns The window's address, and how to close it.
 */
export async function openWindow(trader: WindowTrader, options: WindowOptions = {}): Promise<TradeWindow> {
  const { title = "GXT", reclaim_wait, dispatch = (task) => task() } = options;
  const page = readFileSync(new URL("../../lib/window.html", import.meta.url));
  const catalog = options.catalog?.map(({ Id, DisplayName }) => ({ Id, DisplayName })) ?? null;
  const isSaved = async (): Promise<boolean> => (options.saved ? Boolean(await options.saved()) : true);
  let knownIds: Set<string> | undefined;
  let isClosed = false;

  async function describe(): Promise<Reply> {
    const have = await trader.holdings();
    const held = JSON.parse(have) as ({ Id: string } | null)[] | "unchecked";
    knownIds ??= new Set(catalog?.map(({ Id }) => Id));
    for (const item of Array.isArray(held) ? held : []) if (item) knownIds.add(item.Id);
    const facts = JSON.stringify({ title, catalog, saved: await isSaved(), reclaim_wait: reclaim_wait ?? null });
    return json(200, `{"have":${have},${facts.slice(1)}`);
  }

  async function iconOf(escaped: string): Promise<Reply> {
    if (!knownIds) await describe();
    const id = unescape(escaped);
    const picture = knownIds!.has(id) && (await options.icon?.(id));
    return picture ? { status: 200, type: "image/png", body: picture } : NOT_FOUND;
  }

  async function call(name: string, request: string): Promise<Reply> {
    const { status, body, unsaved_body = body } = await trader.windowCall(name, request, reclaim_wait);
    return json(status, (await isSaved()) ? body : unsaved_body);
  }

  /** A request that has timed out is never run later. What a hook throws is the game's refusal, which the player reads. */
  function inGame(task: () => Promise<Reply>): Promise<Reply> {
    return new Promise((resolve) => {
      let isOver = false;
      const timer = setTimeout(() => ((isOver = true), resolve(PAUSED)), PATIENCE_MS).unref();
      dispatch(() => {
        if (isOver || isClosed) return;
        isOver = true;
        clearTimeout(timer);
        resolve(
          task().catch((error: unknown) => errorReply(422, error instanceof Error ? error.message : String(error))),
        );
      });
    });
  }

  const server = await serveOnLoopback(MAX_INPUT_BYTES, ({ method }, path, body) => {
    if (method === "POST" && path.startsWith("/")) return inGame(() => call(path.slice(1), body));
    if (method !== "GET") return NOT_FOUND;
    if (path === "/") return { status: 200, type: "text/html; charset=utf-8", body: page };
    if (path === "/game") return inGame(describe);
    return path.startsWith("/icon/") ? inGame(() => iconOf(path.slice("/icon/".length))) : NOT_FOUND;
  });
  const url = `${server.address}/`;
  const removeFile = options.open === false ? undefined : openPrivately(url);
  return {
    url,
    close() {
      isClosed = true;
      removeFile?.();
      return server.close();
    },
  };
}
