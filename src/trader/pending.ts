// A chat delivers one message at a time. This is what of a paste must wait for the next one from the same sender.
import type { Value } from "../codec/value.js";
import type { Found } from "./found.js";
import { findTrade } from "./history.js";
import type { Profile } from "./profile.js";

const MAX_WITHDRAWALS = 20;
/** A real withdrawal and a plain card each take a few hundred characters. */
const MAX_WAITING_TOKEN = 4000;

/** `cut` is what has come of a token that is not whole yet. */
export function pendingIn(found: Found<Value>[], cut: string | undefined, profile: Profile): string | undefined {
  const whole = found.flatMap((entry) => ("token" in entry ? [entry] : []));
  const small = whole.filter(({ token }) => token.length <= MAX_WAITING_TOKEN);

  const withdrawals = small.filter(
    (entry) =>
      entry.type === "message" &&
      entry.withdraws !== undefined &&
      !whole.some(
        (order) => order.type === "order" && order.id === entry.withdraws && order.from.id === entry.from.id,
      ) &&
      !findTrade(profile, entry.withdraws, "buyer"),
  );
  // A stranger's card names them in what follows it, and has done its work once that has come.
  const cards = small.filter(
    (entry) =>
      entry.type === "card" &&
      (entry.listing ?? entry.listing_error) === undefined &&
      !entry.from.known &&
      !whole
        .slice(whole.indexOf(entry))
        .some((later) => later.type !== "card" && later.from.id === entry.from.id && !withdrawals.includes(later)),
  );

  const parts = [...cards.slice(-1), ...withdrawals.slice(-MAX_WITHDRAWALS)].map(({ token }) => token);
  return [...parts, ...(cut === undefined ? [] : [cut])].join("\n") || undefined;
}
