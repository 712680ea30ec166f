// npm run lint:workflows
import { join } from "node:path";
import { filesOf } from "./release/archive.js";
import { condaPackage, run } from "./release/tools.js";

const workflows = Object.keys(filesOf(".github/workflows")).map((name) => `.github/workflows/${name}`);
run([join(condaPackage("actionlint"), "bin/actionlint"), ...workflows], { stdio: "inherit" });
