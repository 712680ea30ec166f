// Runs the jobs that run.js hands out, one at a time.
import { runJob } from "./jobs.js";

process.on("message", async (name) => process.send(await runJob(name)));
process.on("disconnect", () => process.exit());
