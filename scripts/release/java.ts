// Builds the jar of bindings/java, with libgxt for each platform and the window's page in it.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Files, filesOf, licences, under, zip } from "./archive.js";
import { buildLibrary, type Platform } from "./native.js";
import { newestJava, run } from "./tools.js";

const SOURCES = "bindings/java/src";

async function libraries(platforms: Platform[]): Promise<Files> {
  const files: Files = {};
  for (const platform of platforms) {
    files[platform] = readFileSync(await buildLibrary(platform));
    // It names the unpacked file, so that two versions never share one.
    files[`${platform}.id`] = Buffer.from(createHash("sha256").update(files[platform]).digest("hex").slice(0, 32));
  }
  return files;
}

/** The jar, its sources and its Javadoc, by their files' names. `work` is a folder to build in. */
export async function jars(platforms: Platform[], version: string, work: string): Promise<Files> {
  const [classes, pages] = [join(work, "classes"), join(work, "javadoc")];
  const sources = filesOf(SOURCES);
  const common = [
    "-encoding",
    "UTF-8",
    "--release",
    "8",
    "-Werror",
    ...Object.keys(sources).map((name) => join(SOURCES, name)),
  ];
  run([join(newestJava(), "javac"), "-Xlint:all,-options", "-g", "-parameters", "-d", classes, ...common]);
  const plain = ["-quiet", "-notimestamp", "--no-fonts", "-noindex", "-Xdoclint:all,-missing"];
  run([join(newestJava(), "javadoc"), ...plain, "-d", pages, ...common]);

  const manifest = `Manifest-Version: 1.0\r\nAutomatic-Module-Name: gxt\r\nImplementation-Version: ${version}\r\n\r\n`;
  const jar = (files: Files): Uint8Array =>
    zip({ ...under("META-INF", { "MANIFEST.MF": Buffer.from(manifest), ...licences() }), ...files });
  return {
    [`gxt-${version}.jar`]: jar({
      ...filesOf(classes),
      "gxt/window.html": readFileSync("lib/window.html"),
      ...under("gxt/native", await libraries(platforms)),
    }),
    [`gxt-${version}-sources.jar`]: jar(sources),
    [`gxt-${version}-javadoc.jar`]: jar(filesOf(pages)),
  };
}
