// Gxt.csproj runs this when it is built on its own: it puts this machine's libgxt into the folder given.
import { rmSync } from "node:fs";
import { writeFiles } from "./release/archive.js";
import { libraryResources } from "./release/dotnet.js";
import { thisPlatform } from "./release/native.js";

const resources = await libraryResources([thisPlatform()]);
rmSync(process.argv[2], { recursive: true, force: true });
writeFiles(process.argv[2], resources);
