// Prepares other wasm modules to be merged beside the engine. Each keeps a memory of its own until the last step.
import binaryen from "binaryen";

export interface ModuleToLink {
  name: string;
  wasm: Uint8Array;
  /** Maps the name that the bundle calls a function by to the module's own name for that export. */
  functions: Record<string, string>;
  /** The size of the module's memory, if that should differ from what the module declares. */
  pages?: number;
}

/** The module as text, with only the wanted exports, under names that no other module has. Its imports trap. */
export function standalone({ name, wasm, functions, pages }: ModuleToLink): string {
  const module = binaryen.readBinary(wasm);
  const text = module.emitText();
  module.dispose();
  const exported = new Map(
    Array.from(text.matchAll(/^ \(export "(.*)" (\(.*\))\)$/gm), ([, export_, item]) => [export_, item]),
  );
  const exports = [
    `(export "${name}.memory" (memory 0))`,
    ...Object.entries(functions).map(([called, export_]) => {
      if (!exported.has(export_)) throw new Error(`${name} does not export ${called}`);
      return `(export "${name}.${called}" ${exported.get(export_)})`;
    }),
  ];
  return (
    text
      .replace(/^ \(export .*\n/gm, "")
      .replace(/^ \(import "[^"]*" "[^"]*" (\(func .*)\)\)$/gm, " $1 (unreachable))")
      // A maximum would cap the one memory that all of them become.
      .replace(/^ \(memory (\S+) (\d+).*$/m, (_, id: string, own: string) => ` (memory ${id} ${pages ?? own})`)
      .replace(/\)\s*$/, () => `${exports.join("\n")})`)
  );
}

/** The functions that the bridge calls to reach the modules, which it names by their position. */
export function glue(modules: ModuleToLink[]): string {
  const calls = modules.flatMap(callsOf);
  const when = (position: number, code: string): string =>
    `(if (i32.eq (local.get 0) (i32.const ${position})) (then ${code}))`;
  const onMemory = (name: string, instruction: (memory: string) => string): string =>
    `(func (export "${name}") (param i32 i32 i32 i32)
      ${modules.map((module, position) => when(position, `(${instruction(`$${module.name}`)} (local.get 1) (local.get 2) (local.get 3))`)).join("\n")})`;

  return `(module
    (import "env" "memory" (memory $engine 0))
    ${modules.map(({ name }) => `(import "${name}" "${name}.memory" (memory $${name} 0))`).join("\n")}
    ${calls.map(({ from, id, count, gives }) => `(import "${from}" "${id}" (func $${id} (param ${"i32 ".repeat(count)}) ${gives ? "(result i32)" : ""}))`).join("\n")}
    ${onMemory("linked_write", (memory) => `memory.copy ${memory} $engine`)}
    ${onMemory("linked_read", (memory) => `memory.copy $engine ${memory}`)}
    ${onMemory("linked_fill", (memory) => `memory.fill ${memory}`)}
    (func (export "linked_call") (param i32 i32) (result i32)
      ${calls
        .map(({ id, count, gives }, position) => {
          const values = Array.from({ length: count }, (_, at) => `(i32.load $engine offset=${4 * at} (local.get 1))`);
          const call = `(call $${id} ${values.join(" ")})`;
          return when(position, gives ? `(return ${call})` : call);
        })
        .join("\n")}
      (i32.const 0)))`;
}

function callsOf({
  name,
  wasm,
  functions,
}: ModuleToLink): { from: string; id: string; count: number; gives: boolean }[] {
  const module = binaryen.readBinary(wasm);
  const calls = Object.entries(functions).map(([called, export_]) => {
    const { params, results } = binaryen.getFunctionInfo(
      module.getFunction(binaryen.getExportInfo(module.getExport(export_)).value),
    );
    const count = binaryen.expandType(params).length;
    return { from: name, id: `${name}.${called}`, count, gives: results !== binaryen.none };
  });
  module.dispose();
  return calls;
}
