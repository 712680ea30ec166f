/** What a bundle finds as `Host.linked[name]`, for each module that is linked beside the engine. */
export interface LinkedModule {
  /** They take and give 32-bit integers. */
  functions: Record<string, (...values: number[]) => number>;
  write(address: number, bytes: Uint8Array): void;
  /** Fills `bytes`, and returns it. */
  read(address: number, bytes: Uint8Array): Uint8Array;
  clear(address: number, size: number): void;
}
