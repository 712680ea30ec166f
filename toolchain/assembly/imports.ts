// What the bridge takes from the engine, the Extism kernel and WASI. A JS value is a pointer, which stays valid
// until freeValue. Decorators on functions are AssemblyScript's own, so TypeScript's tools cannot read this file.

@external("env", "wasm_malloc")
export declare function malloc(size: usize): usize;
@external("env", "wasm_free")
export declare function free(pointer: usize): void;
@external("env", "qjs_init")
export declare function initializeEngine(): i32;
@external("env", "qjs_eval_bytecode")
export declare function run(bytecode: usize, length: usize): usize;
@external("env", "qjs_call")
export declare function call(callee: usize, self: usize, count: i32, values: usize): usize;
@external("env", "qjs_new_host_function")
export declare function newHostFunction(name: usize, length: usize, arity: i32): usize;
@external("env", "qjs_new_array_buffer")
export declare function newBuffer(bytes: usize, length: usize): usize;
@external("env", "qjs_get_array_buffer")
export declare function bufferBytes(value: usize, lengthOut: usize): usize;
@external("env", "qjs_new_string")
export declare function newString(utf8: usize, length: usize): usize;
@external("env", "qjs_get_string_len")
export declare function stringBytes(value: usize, lengthOut: usize): usize;
@external("env", "qjs_free_cstring")
export declare function freeStringBytes(utf8: usize): void;
@external("env", "qjs_new_number")
export declare function newNumber(number: f64): usize;
@external("env", "qjs_get_float64")
export declare function numberOf(value: usize): f64;
@external("env", "qjs_get_undefined")
export declare function newUndefined(): usize;
@external("env", "qjs_is_exception")
export declare function isException(value: usize): i32;
@external("env", "qjs_get_exception")
export declare function takeException(): usize;
@external("env", "qjs_free_value")
export declare function freeValue(value: usize): void;
@external("env", "qjs_run_gc")
export declare function collectGarbage(): void;

@external("extism:host/env", "input_length")
export declare function inputLength(): u64;
@external("extism:host/env", "input_load_u8")
export declare function inputByte(index: u64): u32;
@external("extism:host/env", "input_load_u64")
export declare function inputWord(index: u64): u64;
@external("extism:host/env", "alloc")
export declare function blockAlloc(length: u64): u64;
@external("extism:host/env", "free")
export declare function blockFree(block: u64): void;
@external("extism:host/env", "length")
export declare function blockLength(block: u64): u64;
@external("extism:host/env", "load_u8")
export declare function blockByte(address: u64): u32;
@external("extism:host/env", "load_u64")
export declare function blockWord(address: u64): u64;
@external("extism:host/env", "store_u8")
export declare function storeByte(address: u64, byte: u32): void;
@external("extism:host/env", "store_u64")
export declare function storeWord(address: u64, word: u64): void;
@external("extism:host/env", "output_set")
export declare function setOutput(block: u64, length: u64): void;
@external("extism:host/env", "error_set")
export declare function setError(block: u64): void;
@external("extism:host/env", "config_get")
export declare function getConfig(key: u64): u64;

@external("wasi_snapshot_preview1", "random_get")
export declare function randomGet(bytes: usize, length: usize): i32;
@external("wasi_snapshot_preview1", "clock_time_get")
export declare function clockTime(clock: i32, precision: u64, timeOut: usize): i32;
@external("wasi_snapshot_preview1", "fd_read")
export declare function readFile(file: i32, vectors: usize, count: i32, lengthOut: usize): i32;
@external("wasi_snapshot_preview1", "fd_write")
export declare function writeFile(file: i32, vectors: usize, count: i32, lengthOut: usize): i32;

@external("glue", "linked_call")
export declare function linkedCall(position: i32, values: usize): i32;
@external("glue", "linked_write")
export declare function linkedWrite(module: i32, to: usize, from: usize, length: usize): void;
@external("glue", "linked_read")
export declare function linkedRead(module: i32, to: usize, from: usize, length: usize): void;
@external("glue", "linked_fill")
export declare function linkedFill(module: i32, to: usize, byte: i32, length: usize): void;
