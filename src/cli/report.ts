// Results as lines for people, in gxt-cli's layout.
import { type Envelope, type Item, type JsonText, showInvisible, stringifyJson } from "../library/index.js";

function line(label: string, value: string | number | boolean): string {
  return `${label.padEnd(16)}: ${value}`;
}

function hexLine(label: string, hex: string | null): string {
  return line(label, hex === null ? "-" : `${hex} (${hex.slice(0, 8)})`);
}

export function describeEnvelope(envelope: Envelope<JsonText>, asJson: boolean | undefined): string {
  const payload = envelope.kind === "Key" ? "(the private key is hidden)" : envelope.payload;
  if (asJson) return stringifyJson({ ...envelope, payload }, 2);
  return [
    line("valid", true),
    line("version", envelope.version),
    hexLine("parent", envelope.parent),
    hexLine("id", envelope.id),
    hexLine("verification key", envelope.verification_key),
    hexLine("encryption key", envelope.encryption_key),
    line("kind", envelope.kind.toLowerCase()),
    "payload:",
    stringifyJson(payload, 2),
  ].join("\n");
}

export function describeTrade(tradeId: string, lists: Record<string, Item<JsonText>[]>): string {
  const describe = (items: Item<JsonText>[]): string =>
    items.map(({ Amount, Id }) => `${Amount} x ${showInvisible(JSON.stringify(Id))}`).join(", ") || "nothing";
  return [
    hexLine("trade", tradeId),
    ...Object.entries(lists).map(([label, items]) => line(label, describe(items))),
  ].join("\n");
}
