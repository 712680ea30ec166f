// Joins the QuickJS engine to the Extism kernel. This folder is AssemblyScript.
//
// The memory is the engine's, so there is no static data and no allocator here: no strings, arrays or objects.
import { orAbort, runStandardInput, zeroFreeMemory } from "./build-time";
import {
  call,
  collectGarbage,
  freeValue,
  initializeEngine,
  isException,
  malloc,
  newHostFunction,
  newNumber,
  newUndefined,
  numberOf,
  takeException,
} from "./imports";
import { finishCall, serve } from "./services";

/** Sixteen words for out-parameters and argument lists. */
let scratch: usize = 0;
/** The prelude's function that runs an export by its position. */
let dispatcher: usize = 0;
let nothing: usize = 0;

/** Build time only, after Wizer has set up libc. Standard input holds a script whose value takes `native` and returns the dispatcher. */
export function initialize(): void {
  initializeEngine();
  scratch = malloc(64);
  nothing = newUndefined();

  const start = runStandardInput(scratch);
  store<u8>(scratch, 0);
  const native = newHostFunction(scratch, 0, 4);
  store<usize>(scratch, native);
  dispatcher = orAbort(call(start, nothing, 1, scratch));
  freeValue(start);
  collectGarbage();
  zeroFreeMemory();
}

/** Every export of the plugin is a call of this. */
export function invoke(position: i32): i32 {
  const argument = newNumber(position);
  store<usize>(scratch, argument);
  const result = call(dispatcher, nothing, 1, scratch);
  let status = 1;
  if (isException(result)) freeValue(takeException());
  else status = <i32>numberOf(result);
  freeValue(result);
  freeValue(argument);
  finishCall(status);
  return status;
}

/** The engine calls this for every host function, and `native` is the only one. */
export function host_call(_name: usize, _nameLength: usize, _self: usize, count: i32, values: usize): usize {
  return serve(count, values, scratch);
}
