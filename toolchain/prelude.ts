// Runs inside the engine, before the bundle. Supplies the part of the Extism JS PDK that the engine lacks.
import { Service } from "./assembly/service.js";
import type { LinkedModule } from "./linked-api.js";

type Native = (service: Service, ...values: (string | number | ArrayBufferLike | undefined)[]) => unknown;
type Exports = Record<string, () => number | undefined>;

/** Loads the bundle, and returns the function that runs an export by its position in `names`. */
export function start(
  native: Native,
  load: (module: { exports: Exports }) => void,
  names: string[],
  modules: [name: string, functions: string[]][],
): (position: number) => number {
  let loaded = false;
  const demand: Native = (service, value, offset, length) => {
    // Whatever the bundle read or drew at load would be frozen into the snapshot.
    if (!loaded && service !== Service.Encode && service !== Service.LastResort)
      throw new Error("there is no host at build time");
    const result = native(service, value, offset, length);
    if (result !== undefined) return result;
    // The bundle must be able to tell a host that has no randomness from a lack of memory.
    throw service === Service.Random ? new Error("random_get failed") : new InternalError("memory ran out");
  };
  Object.assign(globalThis, textCoders(native, demand), hostObjects(demand, linkedModules(native, modules)));

  const module = { exports: {} as Exports };
  load(module);
  if (Object.keys(module.exports).sort().join() !== [...names].sort().join()) {
    throw new Error("the bundle must export exactly the names that its .d.ts declares");
  }
  loaded = true;

  return (position) => {
    try {
      return module.exports[names[position]]() ?? 0;
    } catch (error) {
      native(Service.Error, error instanceof Error ? error.message : String(error));
      return 1;
    }
  };
}

declare const InternalError: ErrorConstructor;

function linkedModules(native: Native, modules: [string, string[]][]): Record<string, LinkedModule> {
  let position = 0;
  const linked = (names: string[], module: number): LinkedModule => ({
    functions: Object.fromEntries(
      names.map((name) => [name, native.bind(undefined, Service.LinkedCall, position++) as () => number]),
    ),
    write: (address, bytes) =>
      native(Service.LinkedWrite, module, address, bytes.length, bytes.buffer, bytes.byteOffset),
    read: (address, bytes) => (
      native(Service.LinkedRead, module, address, bytes.length, bytes.buffer, bytes.byteOffset),
      bytes
    ),
    clear: native.bind(undefined, Service.LinkedClear, module),
  });
  return Object.fromEntries(modules.map(([name, functions], module) => [name, linked(functions, module)]));
}

function hostObjects(demand: Native, linked: Record<string, LinkedModule>): object {
  const inputLength = (): number => demand(Service.InputLength) as number;
  return {
    Host: {
      linked,
      inputLength,
      setLastResortError: (text: string) => demand(Service.LastResort, text),
      clocks: () => demand(Service.Clocks),
      inputBytes(): ArrayBuffer {
        const input = new ArrayBuffer(inputLength());
        demand(Service.Input, input, 0, input.byteLength);
        return input;
      },
      outputString(text: string): boolean {
        demand(Service.Output, text);
        return true;
      },
    },
    Config: {
      get(key: string): string | null {
        const value = demand(Service.Config, key);
        return typeof value === "string" ? value : null;
      },
    },
    crypto: {
      getRandomValues<T extends ArrayBufferView>(array: T): T {
        demand(Service.Random, array.buffer, array.byteOffset, array.byteLength);
        return array;
      },
    },
  };
}

function textCoders(native: Native, demand: Native): object {
  class TextEncoder {
    encode(text = ""): Uint8Array {
      const wellFormed = (text as unknown as { toWellFormed(): string }).toWellFormed();
      return new Uint8Array(demand(Service.Encode, wellFormed) as ArrayBuffer);
    }
  }

  class TextDecoder {
    private readonly service: Service;
    private readonly keepsMark: boolean;

    constructor(label = "utf-8", { fatal = false, ignoreBOM = false } = {}) {
      if (!/^utf-?8$/i.test(label)) throw new RangeError("only UTF-8 is supported");
      this.service = fatal ? Service.Decode : Service.DecodeLeniently;
      this.keepsMark = ignoreBOM;
    }

    decode(input: ArrayBuffer | ArrayBufferView): string {
      const view = ArrayBuffer.isView(input) ? input : new Uint8Array(input);
      const text = native(this.service, view.buffer, view.byteOffset, view.byteLength) as string | undefined;
      if (text === undefined) throw new TypeError("the data is not valid UTF-8");
      return !this.keepsMark && text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
    }
  }

  return { TextEncoder, TextDecoder };
}
