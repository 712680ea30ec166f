// Builds Gxt.dll and its package with the .NET SDK of conda-forge, from that SDK's own files and without NuGet.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { type Files, named, writeFiles, zip } from "./archive.js";
import { buildLibrary, type Platform } from "./native.js";
import { CACHE, cached, condaPackage, run } from "./tools.js";

const dotnetRoot = (): string => join(condaPackage("dotnet-sdk"), "lib/dotnet");
const onlyFolderIn = (folder: string): string => join(folder, readdirSync(folder)[0]);
export const sdkFolder = (): string => onlyFolderIn(join(dotnetRoot(), "sdk"));

/** The command that runs `dotnet`, with no telemetry and no state outside the cache. */
export function dotnet(...args: string[]): string[] {
  const variables = {
    DOTNET_ROOT: dotnetRoot(),
    DOTNET_CLI_HOME: join(CACHE, "dotnet-home"),
    DOTNET_CLI_TELEMETRY_OPTOUT: 1,
    DOTNET_NOLOGO: 1,
    DOTNET_GENERATE_ASPNET_CERTIFICATE: false,
    DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: 1,
    MSBUILDDISABLENODEREUSE: 1,
    UseSharedCompilation: false,
    LD_LIBRARY_PATH: join(dotnetRoot(), ".."),
  };
  const settings = Object.entries(variables).map(([name, value]) => `${name}=${value}`);
  return ["env", ...settings, join(dotnetRoot(), "dotnet"), ...args];
}

/** 13.0.1 for netstandard2.0, as its makers publish it. The SDK's other copies are compiled for one platform. */
export function newtonsoftDll(): string {
  return join(
    onlyFolderIn(join(sdkFolder(), "DotnetTools/dotnet-user-secrets")),
    "tools/net6.0/any/Newtonsoft.Json.dll",
  );
}

function standIn(id: string, version: string, files: Files): Files {
  const about = `<id>${id}</id><version>${version}</version><authors>-</authors><description>-</description>`;
  const nuspec = Buffer.from(`<package><metadata>${about}</metadata></package>`);
  return { [`${id}.${version}.nupkg`]: zip({ ...files, [`${id}.nuspec`]: nuspec }) };
}

/** A folder of the two packages that Gxt.csproj refers to. */
function localFeed(): string {
  const reference = '<Reference Include="$(MSBuildThisFileDirectory)netstandard.dll" Private="false" />';
  return cached("dotnet-feed", (folder) =>
    writeFiles(folder, {
      ...standIn("Newtonsoft.Json", "13.0.1", {
        "lib/netstandard2.0/Newtonsoft.Json.dll": readFileSync(newtonsoftDll()),
      }),
      ...standIn("NETStandard.Library", "2.0.3", {
        "build/netstandard2.0/netstandard.dll": readFileSync(join(sdkFolder(), "ref/netstandard.dll")),
        "build/netstandard2.0/NETStandard.Library.targets": Buffer.from(
          `<Project><ItemGroup>${reference}</ItemGroup></Project>`,
        ),
      }),
    }),
  );
}

/** Makes the projects in `folder` take packages only from the local feed and from `moreFeeds`. */
export function useLocalFeed(folder: string, ...moreFeeds: string[]): void {
  const sources = [localFeed(), ...moreFeeds].map((feed, index) => `<add key="${index}" value="${feed}" />`).join("");
  const packages = `<config><add key="globalPackagesFolder" value="${join(folder, "packages")}" /></config>`;
  const config = `<configuration>${packages}<packageSources><clear />${sources}</packageSources></configuration>`;
  writeFiles(folder, { "NuGet.config": Buffer.from(config) });
}

/** Each library as the resource that EmbeddedLibrary.cs looks for. */
export async function libraryResources(platforms: Platform[]): Promise<Files> {
  const resources: Files = {};
  for (const platform of platforms) {
    const library = readFileSync(await buildLibrary(platform));
    resources[`${platform}.${createHash("sha256").update(library).digest("hex")}.gz`] = gzipSync(library, { level: 9 });
  }
  return resources;
}

/** Builds in the empty folder `work`. */
export function packAssembly(resources: Files, version: string, work: string): { assembly: Files; nupkg: Files } {
  const [project, libraries, out] = ["project", "libraries", "out"].map((name) => join(work, name));
  mkdirSync(project, { recursive: true });
  cpSync("bindings/csharp", project, { recursive: true, filter: (path) => !/[/\\](bin|obj)$/.test(path) });
  writeFiles(libraries, resources);
  useLocalFeed(work);
  const properties = { GxtRoot: `${resolve(".")}/`, GxtLibraries: libraries, Version: version, PathMap: `${work}=/` };
  const flags = Object.entries(properties).map(([name, value]) => `-p:${name}=${value}`);
  run(dotnet("pack", project, "-c", "Release", "-o", out, ...flags));
  const built = join(project, "bin/Release/netstandard2.0");
  return {
    assembly: named(join(built, "Gxt.dll"), join(built, "Gxt.xml")),
    nupkg: named(join(out, `Gxt.${version}.nupkg`)),
  };
}
