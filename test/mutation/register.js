// Makes the tests run under Mocha, and on the plugin's source, which is what Stryker changes.
import { register } from "node:module";

process.env.GXT_PLUGIN_FROM_SOURCE = "1";
register("./resolve.js", import.meta.url);
