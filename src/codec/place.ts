// Names a place in the input for an error, without quoting anything that could be a key or a plaintext.

/** A name from the input is shown only if it looks like a field's name, and so cannot be a secret. */
export function showName(name: string): string {
  return /^[A-Za-z_][\w-]{0,23}$/.test(name) ? name : "…";
}

/** A place inside a value, such as `items[2].weight`. */
export function showPath(path: readonly (string | number)[]): string {
  const steps = path.slice(0, 16).map((key) => (typeof key === "number" ? `[${key}]` : `.${showName(key)}`));
  return steps.join("").replace(/^\./, "") + (path.length > 16 ? "…" : "");
}
