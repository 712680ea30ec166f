// Under `gxt ui` the command holds the profile, so that a reload or a second tab goes on from the latest step.
// The browser stores nothing then, since the next program on that port could read it.

export interface Preload {
  /** A private key or a profile. */
  key?: string;
  token?: string;
  /** The profile after the last step in any tab, and how many steps there were. */
  state?: string;
  revision: number;
}

const script = document.getElementById("preload");
export const preload = script ? (JSON.parse(script.textContent) as Preload) : undefined;

/** Gives the newer profile if another tab has changed it, in which case `state` was not taken. */
export async function handToCommand(state: string): Promise<string | undefined> {
  if (!preload) return undefined;
  const headers = { "If-Match": String(preload.revision) };
  // Once the command has ended, the page cannot be loaded again, and this tab is on its own.
  const response = await fetch(location.pathname, { method: "PUT", headers, body: state }).catch(() => undefined);
  if (!response?.headers.has("ETag")) return undefined;
  preload.revision = Number(response.headers.get("ETag"));
  return response.status === 204 ? undefined : response.text();
}
