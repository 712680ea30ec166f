// Compiles a Maven project into the cache, with warnings as errors. Maven only fetches its dependencies.
import { copyFileSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { exclusively } from "../../scripts/release/exclusive.js";
import { cacheFolder, run } from "./tools.js";

const COPY_JARS = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";

/** Two Mavens must not fill their common repository at once. */
export const withMaven = (action) => exclusively(join(cacheFolder("maven"), "lock"), action);

export const javaFilesIn = (folder) =>
  readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(".java") ? [join(folder, name)] : []));

/**
 * Gives the command that runs a class of the project, up to that class's name.
 *
 * @param options `jdk` is the folder of java and javac. `jars` and `sources` are added to the project's own.
 */
export function buildWithMaven(project, { jdk = "", jars = [], sources = [] } = {}) {
  const out = cacheFolder(basename(project));
  rmSync(out, { recursive: true });
  mkdirSync(out);
  copyFileSync(join(project, "pom.xml"), join(out, "pom.xml"));
  const fetchJars = ["--batch-mode", "--quiet", "-f", join(out, "pom.xml"), COPY_JARS, "-DoutputDirectory=jars"];
  withMaven(() => run(["mvn", ...fetchJars]));
  const classPath = ["-cp", [out, join(out, "jars/*"), ...jars].join(delimiter)];
  const files = [...javaFilesIn(join(project, "src/main/java")), ...sources];
  run([
    join(jdk, "javac"),
    "-encoding",
    "UTF-8",
    "-proc:none",
    "-Xlint:all,-classfile,-path",
    "-Werror",
    ...classPath,
    "-d",
    out,
    ...files,
  ]);
  return [join(jdk, "java"), ...classPath];
}
