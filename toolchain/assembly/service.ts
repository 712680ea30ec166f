/** What the prelude can ask of the bridge. Both compile this file, so it is plain TypeScript too. */
export const enum Service {
  LinkedCall,
  LinkedWrite,
  LinkedRead,
  LinkedClear,
  InputLength,
  Input,
  Output,
  Error,
  LastResort,
  Config,
  Random,
  Clocks,
  Encode,
  Decode,
  DecodeLeniently,
}
