// The host's clocks. Our own compiler gives them from WASI to the nanosecond, and extism-js only through Date.

const exactClocks = (): ArrayBuffer | undefined => (Host as { clocks?: () => ArrayBuffer }).clocks?.();

/** Sixteen bytes that hold the time of day and the monotonic time. Under extism-js both halves are the time of day. */
export function clockBytes(): ArrayBuffer {
  return (
    exactClocks() ?? Float64Array.of(Date.now(), typeof performance === "undefined" ? 0 : performance.now()).buffer
  );
}

export function unixSeconds(): number {
  const exact = exactClocks();
  return exact ? Number(new DataView(exact).getBigUint64(0, true) / 1_000_000_000n) : Math.floor(Date.now() / 1000);
}
