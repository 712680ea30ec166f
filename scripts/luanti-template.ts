// Writes the Luanti mod's locale/template.txt from the texts in its source.
import { writeFileSync } from "node:fs";
import { LUANTI_TEMPLATE, luantiTemplate } from "./release/translations.js";

writeFileSync(LUANTI_TEMPLATE, luantiTemplate());
