// The texts of the Luanti mod, in the engine's format for translators.
import { filesOf } from "./archive.js";

export const LUANTI_TEMPLATE = "examples/luanti/locale/template.txt";

export function luantiTemplate(): string {
  const sources = Object.entries(filesOf("examples/luanti")).filter(([name]) => name.endsWith(".lua"));
  const texts = sources.flatMap(([, code]) =>
    Array.from(String(code).matchAll(/(?:\bS|get_translator\("gxt_trade"\))\("([^"]*)"/g), ([, text]) => text),
  );
  return `# textdomain: gxt_trade\n${[...new Set(texts)]
    .sort()
    .map((text) => `${text}=\n`)
    .join("")}`;
}
