// The jar from its download, on the oldest Java that it is for and on the newest.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chownSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { unzipSync } from "fflate";
import { VERSION } from "../../scripts/release/downloads.js";
import { thisPlatform } from "../../scripts/release/native.js";
import { newestJava, oldestJava, runAll } from "../../scripts/release/tools.js";
import { scratchFolder } from "../../test/support/folder.js";
import { unpacked } from "./downloads.js";
import { javaFilesIn } from "./maven.js";
import { ENVIRONMENT, run, TRADE_OUTPUT } from "./tools.js";
import { checkWindowServer } from "./windows.js";

export const JAR = `gxt-${VERSION}.jar`;

/** -Xcheck:jni and Java's own warnings only print, so all that a program prints is compared. */
function printed([program, ...args]) {
  const { status, stdout, stderr } = spawnSync(program, args, { env: ENVIRONMENT, encoding: "utf8" });
  assert.deepEqual([status, stderr], [0, ""]);
  return stdout;
}

async function unpacksSafely(java) {
  const { root, path } = scratchFolder();
  const command = ["env", `XDG_DATA_HOME=${root}`, ...java("Example")];
  mkdirSync(path("gxt"), { mode: 0o777 });
  await runAll(Array(4).fill(["sh", "-c", '"$@" >/dev/null', "sh", ...command]), 4);
  const [library, ...others] = readdirSync(path("gxt"));
  assert.deepEqual([statSync(path("gxt")).mode & 0o777, others], [0o700, []]);
  const damage = () => writeFileSync(path(`gxt/${library}`), Buffer.alloc(statSync(path(`gxt/${library}`)).size));
  damage();
  assert.equal(printed(command), TRADE_OUTPUT);
  if (process.getuid() === 0) {
    damage();
    chownSync(path("gxt"), 12345, 12345);
    assert.equal(printed(command), TRADE_OUTPUT);
    assert.equal(readFileSync(path(`gxt/${library}`))[0], 0, "another user's folder was used");
  }
  const temporary = scratchFolder().root;
  assert.equal(
    printed(["env", "XDG_DATA_HOME=/dev/null", ...java(`-Djava.io.tmpdir=${temporary}`, "Example")]),
    TRADE_OUTPUT,
  );
  assert.deepEqual(readdirSync(temporary), []);

  const own = join(unpacked("gxt-c"), `lib/${thisPlatform()}/libgxt.so`);
  for (const setting of [`-Dgxt.library.folder=${path("named")}`, `-Dgxt.library.path=${own}`])
    assert.equal(printed(java(setting, "Example")), TRADE_OUTPUT);
  assert.equal(readdirSync(path("named")).length, 1);
  assert.throws(() => run(java("-Dgxt.library.path=none.so", "Example")), /GxtException: host error: .*none\.so/);
  assert.throws(() => run(java("-Dos.arch=sparc", "Example")), /none for linux-sparc/);
}

function hasSourcesAndJavadoc(download) {
  const namesIn = (ending) => Object.keys(unzipSync(readFileSync(join(download, JAR.replace(".jar", ending)))));
  assert.ok(namesIn("-sources.jar").includes("gxt/Trader.java") && namesIn("-javadoc.jar").includes("gxt/Trader.html"));
  const [, line] = /^ {4}(java .*Example\.java)$/m.exec(readFileSync(join(download, "README.md"), "utf8"));
  const command = `cd ${download} && ${newestJava()}/${line.replace("gxt-V.jar", JAR)}`;
  assert.equal(printed(["sh", "-c", command]), TRADE_OUTPUT);
}

function hostOn(jdk, flags, more) {
  const [download, classes] = [unpacked("gxt-java"), scratchFolder().root];
  const jar = join(download, JAR);
  const sources = [
    join(download, "examples/Example.java"),
    ...javaFilesIn("host-tests/jvm").filter((name) => !name.endsWith("Example.java")),
  ];
  run([join(jdk, "javac"), "-encoding", "UTF-8", "-Xlint:all", "-Werror", "-cp", jar, "-d", classes, ...sources]);
  const start = [join(jdk, "java"), "-Xcheck:jni", ...flags, "-cp"];
  const java = (...args) => [...start, [jar, classes].join(delimiter), ...args];
  return {
    isBinding: true,
    example: java("Example"),
    relay: java("Relay"),
    checks: {
      "types, hooks, threads": () => assert.equal(printed(java("Checks")), ""),
      "class loaders"() {
        const [, kilobytes] = /^gxk:\ngxk:\n(-?\d+)\n$/.exec(
          printed([...start, classes, "-Xmx32m", `-Djar=${jar}`, "Loaders"]),
        );
        // An instance that was not freed would keep 5 MB.
        assert.ok(kilobytes < 2500, `each loader kept ${kilobytes} kB`);
      },
      "the window's guards": () => checkWindowServer(java("WindowGame")),
      ...more(java, download),
    },
  };
}

export const JVM_HOSTS = {
  jvm: () =>
    hostOn(newestJava(), ["--enable-native-access=ALL-UNNAMED"], (_java, download) => ({
      "sources, Javadoc, the guide": () => hasSourcesAndJavadoc(download),
    })),
  jvm8: () => hostOn(oldestJava(), [], (java) => ({ "four at once, damaged, no home": () => unpacksSafely(java) })),
};
