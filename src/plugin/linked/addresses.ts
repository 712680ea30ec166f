// Where the pinned builds of libsodium and BLAKE3 keep things. scripts/check-addresses.ts fails the build if one moves.

/** libsodium's constants end here, and its stack lies above them. */
export const SODIUM_STACK_BOTTOM = 41_616;
/** The stack grows down from here, and memory above it is free. */
export const SODIUM_STACK_TOP = 107_152;
export const SODIUM_PAGES = 4;
/** The largest record, and a little. */
export const SODIUM_MAX_MESSAGE = 150_000;

export const BLAKE3_BUFFER_SIZE = 16 * 1024;
export const BLAKE3_HASHER_SIZE = 1912;
/** Where the field `chunk.flags` lies inside the hasher. */
export const BLAKE3_FLAGS_OFFSET = 138;
