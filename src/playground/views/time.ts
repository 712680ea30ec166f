// Times as a player says them.
const UNITS = [
  ["year", 365 * 86_400],
  ["month", 30 * 86_400],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
] as const;

export const now = (): number => Math.floor(Date.now() / 1000);

/** Such as "3 days ago" or "in 2 hours". */
export function fromNow(time: number): string {
  const span = time - now();
  const [unit, size] = UNITS.find(([, seconds]) => Math.abs(span) >= seconds) ?? [];
  if (!unit) return span > 0 ? "in under a minute" : "just now";
  return new Intl.RelativeTimeFormat("en").format(Math.round(span / size), unit);
}

/** A lister's clock may be ahead of ours. */
export const age = (posted: number | undefined): string =>
  posted === undefined ? "age unknown" : fromNow(Math.min(posted, now()));
