// Gxt.dll from its downloads, under Mono and .NET, loaded as mod loaders load it; and C# on libextism.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createHash } from "node:crypto";
import { dirname, join, resolve } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { writeFiles } from "../../scripts/release/archive.js";
import * as sdk from "../../scripts/release/dotnet.js";
import { VERSION } from "../../scripts/release/downloads.js";
import { thisPlatform } from "../../scripts/release/native.js";
import { runAll } from "../../scripts/release/tools.js";
import { scratchFolder } from "../../test/support/folder.js";
import { PLUGIN_PATH } from "../../test/support/plugin.js";
import { downloadsFolder, unpacked } from "./downloads.js";
import { cacheFolder, libextism, run, TRADE_OUTPUT, withoutHome } from "./tools.js";
import { checkWindowServer, sellsThroughWindows, startGame } from "./windows.js";

const IS_LINUX = process.platform === "linux";
const trades = (command, count = 1) => assert.equal(run(command), TRADE_OUTPUT.repeat(count));

function copyOf(folder, ...without) {
  const { root } = scratchFolder();
  cpSync(folder, root, { recursive: true });
  for (const name of without) rmSync(join(root, name));
  return root;
}

/** A mod's folder with a Gxt.dll of another version, whose library has another hash. */
async function withOtherVersion(mod) {
  const [packed] = Object.values(await sdk.libraryResources([thisPlatform()]));
  const library = Buffer.concat([gunzipSync(packed), Buffer.of(0)]);
  const name = `${thisPlatform()}.${createHash("sha256").update(library).digest("hex")}.gz`;
  const other = copyOf(mod);
  writeFiles(other, sdk.packAssembly({ [name]: gzipSync(library) }, "99.0.0", scratchFolder().root).assembly);
  return other;
}

async function unpacksSafely(example) {
  const { root, path } = scratchFolder();
  const command = ["env", `XDG_DATA_HOME=${root}`, ...example];
  mkdirSync(path("gxt"), { mode: 0o777 });
  await runAll(Array(4).fill(["sh", "-c", '"$@" >/dev/null', "sh", ...command]), 4);
  const [library, ...others] = readdirSync(path("gxt"));
  assert.deepEqual([statSync(path("gxt")).mode & 0o777, others], [0o700, []]);
  const { size } = statSync(path(`gxt/${library}`));
  writeFileSync(path(`gxt/${library}`), Buffer.alloc(size));
  trades(command);
  trades(withoutHome(...example));
}

/** A Mono that finds its assemblies beside a copy of itself, where only those are that the guide lists. */
function namesWhatALeanMonoLacks(mod) {
  const listed = ["System.Runtime.Serialization", "System.Numerics", "System.Xml.Linq", "System.Data"];
  for (const name of ["netstandard", ...listed])
    assert.ok(readFileSync(join(mod, "README.md"), "utf8").includes(`\`${name}.dll\``), name);
  const { root, path } = scratchFolder();
  const place = (name) =>
    writeFiles(root, { [`lib/mono/4.5/${name}.dll`]: readFileSync(`/usr/lib/mono/4.5/${name}.dll`) });
  cpSync("/usr/bin/mono", path("bin/mono"), { dereference: true });
  for (const name of ["libmono-native.so", "libMonoPosixHelper.so"])
    cpSync(`/usr/lib/${name}`, path(`lib/${name}`), { dereference: true });
  cpSync("/etc/mono/config", path("etc/mono/config"));
  place("Facades/netstandard");
  for (const name of ["mscorlib", "System", "System.Core", "System.Xml", "System.Configuration", ...listed])
    place(name);
  const lean = ["env", `MONO_PATH=${path("lib/mono/4.5")}`, path("bin/mono")];
  trades([...lean, join(mod, "Example.exe")]);
  // The Newtonsoft.Json of the download gets through these calls without System.Xml.Linq.
  for (const name of listed.filter((each) => each !== "System.Xml.Linq")) {
    rmSync(path(`lib/mono/4.5/${name}.dll`));
    run([...lean, join(mod, "Faults.exe"), "lean", `${name}.dll`]);
    place(name);
  }
}

/** The sample game, built from the download by the guide's own commands: the seller under .NET, the buyer under Mono. */
function samplesSell() {
  const [download, saves] = [unpacked("gxt-csharp"), scratchFolder()];
  assert.ok(readFileSync(join(download, "examples/csharp/TradingMod.cs"), "utf8").split("\n").length <= 60);
  sdk.useLocalFeed(download);
  run(dotnet("build", "examples/csharp", "-o", "game"), { cwd: download });
  const [, withMono] = /^ {4}(mcs .*)/m.exec(readFileSync(join(download, "README.md"), "utf8"));
  run(["sh", "-c", withMono], { cwd: download });
  const commands = {
    seller: dotnet(join(download, "game/TinyQuest.dll")),
    buyer: ["mono", join(download, "TinyQuest.exe")],
  };
  async function start(name) {
    const game = await startGame([...commands[name], name, "--no-open"], { cwd: saves.root });
    assert.throws(
      () => run([...commands[name], name, "--no-open"], { cwd: saves.root, timeout: 60_000 }),
      /running already/,
    );
    return game;
  }
  return sellsThroughWindows(start, (name) => JSON.parse(saves.read(`${name}.save.json`)).Bag);
}

function mono() {
  const mod = unpacked("gxt-csharp");
  const references = ["Gxt.dll", "Newtonsoft.Json.dll"].map((name) => `-r:${join(mod, name)}`);
  const build = (name) => {
    const flags = ["-warn:4", "-warnaserror", "-r:Facades/netstandard.dll", ...references];
    const source = name === "Example" ? join(mod, "examples/Example.cs") : `host-tests/csharp/${name}.cs`;
    run(["mcs", ...flags, `-out:${join(mod, name)}.exe`, source]);
    return ["mono", `${join(mod, name)}.exe`];
  };
  const example = build("Example");
  build("Faults");
  const { root } = scratchFolder();
  const loader = ["mono", join(root, "Loader.exe")];
  run(["mcs", "-warnaserror", `-out:${loader[1]}`, "host-tests/csharp/Loader.cs"]);
  // RimWorld loads every DLL of a mod as an assembly.
  const everyDll = readdirSync(mod).flatMap((name) => (name.endsWith(".dll") ? [join(mod, name)] : []));
  const library = join(unpacked("gxt-c"), `lib/${thisPlatform()}/libgxt.so`);
  return {
    isBinding: true,
    example,
    relay: build("Relay"),
    checks: {
      "types, escaping, threads": build("Checks"),
      "hooks, names, comparer": build("Hooks"),
      "the window's guards": () => checkWindowServer(build("WindowGame")),
      "a lean Mono": () => namesWhatALeanMonoLacks(mod),
      "from bytes": () => trades([...loader, "bytes", example[1]]),
      "shadow-copied": () => trades([...loader, "shadow", example[1]]),
      "every DLL is an assembly": () => assert.equal(run([...loader, "each", ...everyDll]), "Gxt\nNewtonsoft.Json\n"),
      "four at once, damaged, no home": () => unpacksSafely(example),
      "a named folder or file": ["mono", join(mod, "Faults.exe"), "named", scratchFolder().path("módulo"), library],
      "no Newtonsoft.Json": () => void run(["mono", join(copyOf(mod, "Newtonsoft.Json.dll"), "Faults.exe"), "json"]),
    },
  };
}

/** On Linux the SDK of conda-forge, and elsewhere the machine's own, with NuGet's Newtonsoft.Json. */
const dotnet = (...args) => (IS_LINUX ? sdk.dotnet(...args) : ["dotnet", ...args]);

/** Builds programs on the packed .nupkg, all in one run of MSBuild, and gives the paths of their assemblies. */
function buildOnPackage(work, names) {
  const project = (name) => `<Project Sdk="Microsoft.NET.Sdk">
    <PropertyGroup>
      <OutputType>Exe</OutputType><TargetFramework>net${IS_LINUX ? 6 : 8}.0</TargetFramework><UseAppHost>false</UseAppHost>
      <TreatWarningsAsErrors>true</TreatWarningsAsErrors><OutDir>${join(work, `${name}-out`)}</OutDir>
      <RestoreAdditionalProjectSources>${downloadsFolder()}</RestoreAdditionalProjectSources>
    </PropertyGroup>
    <ItemGroup>
      ${name === "Loader" ? "" : `<PackageReference Include="Gxt" Version="${VERSION}" />`}
      ${
        name === names[0]
          ? `<ProjectReference Include="${names
              .slice(1)
              .map((other) => `../${other}/${other}.csproj`)
              .join(";")}" ReferenceOutputAssembly="false" Private="false" />`
          : ""
      }
      <Compile Include="${resolve(`host-tests/csharp/${name}.cs`)}" />
    </ItemGroup>
  </Project>`;
  for (const name of names) writeFiles(work, { [`${name}/${name}.csproj`]: Buffer.from(project(name)) });
  run(dotnet("build", join(work, names[0]), "-m:1"));
  return names.map((name) => join(work, `${name}-out/${name}.dll`));
}

/** As Unity's managed stripping does: every member that no code names is removed. */
function stripped(assembly) {
  const folder = dirname(assembly);
  const out = copyOf(folder, "Gxt.dll");
  const illink = join(sdk.sdkFolder(), "Sdks/Microsoft.NET.ILLink.Tasks/tools/net6.0/illink.dll");
  const runtime = join(sdk.sdkFolder(), "../../shared/Microsoft.NETCore.App");
  const search = ["-d", folder, "-d", join(runtime, readdirSync(runtime)[0])];
  const actions = ["--trim-mode", "skip", "--action", "skip", "--action", "link", "Gxt", "--action", "link", "Example"];
  run(dotnet(illink, "-a", assembly, "entrypoint", ...search, ...actions, "--skip-unresolved", "true", "-out", out));
  assert.ok(existsSync(join(out, "Gxt.dll")));
  return join(out, "Example.dll");
}

function dotnetHost() {
  const { root } = scratchFolder();
  if (IS_LINUX) sdk.useLocalFeed(root);
  const names = ["Hooks", "Example", "Relay", "Checks", "Faults", "Loader", "WindowGame"];
  const [hooks, example, relay, checks, faults, loader, windowGame] = buildOnPackage(root, names);
  const twoVersions = async () => {
    const other = join(await withOtherVersion(dirname(example)), "Example.dll");
    const data = scratchFolder();
    trades(["env", `XDG_DATA_HOME=${data.root}`, ...dotnet(loader, "contexts", example, other, example)], 3);
    assert.equal(readdirSync(data.path("gxt")).length, 2);
  };
  const withoutJson = () => join(copyOf(dirname(faults), "Newtonsoft.Json.dll", "Faults.deps.json"), "Faults.dll");
  return {
    isBinding: true,
    lineEnd: process.platform === "win32" ? "\r\n" : "\n",
    example: dotnet(example),
    relay: dotnet(relay),
    checks: {
      "types, escaping, threads": dotnet(checks),
      "hooks, names, comparer": dotnet(hooks),
      "the window's guards": () => checkWindowServer(dotnet(windowGame)),
      "a caught divide by zero": dotnet(faults, "divide"),
      "no Newtonsoft.Json": () => void run(dotnet(withoutJson(), "json")),
      "from bytes": dotnet(loader, "bytes", example),
      "reloaded ten times": dotnet(loader, "reload", example),
      ...(IS_LINUX && {
        "a sale in Chromium, with Mono": samplesSell,
        "two versions": twoVersions,
        stripped: () => trades(dotnet(stripped(example))),
      }),
    },
  };
}

function onLibextism() {
  libextism();
  const build = (name) => {
    const program = join(cacheFolder("csharp-extism"), `${name}.exe`);
    const sources = [name, "Plugin"].map((file) => `host-tests/csharp-extism/${file}.cs`);
    run(["mcs", "-warn:4", "-warnaserror", `-out:${program}`, ...sources]);
    return ["mono", program, PLUGIN_PATH];
  };
  return { example: build("Example"), relay: build("Relay") };
}

export const CSHARP_HOSTS = { csharp: mono, dotnet: dotnetHost, "csharp-extism": onLibextism };
