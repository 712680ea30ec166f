/** An entry weighs as much as its key is long, and at least this. */
const ENTRY_WEIGHT = 512;

interface Entry<T> {
  key: string;
  value: T;
  weight: number;
}

/** Keeps the most recently used results: `capacity` of them, and fewer if they are large. */
export class Cache<T> {
  private readonly entries = new Map<string, Entry<T>>();
  private room: number;
  /** The most recent entry. Comparing a long key is quicker than hashing it. */
  private latest?: Entry<T>;

  /** `sizeOf` is for results that may be far larger than their keys, as what was compressed is. */
  constructor(
    private readonly capacity: number,
    private readonly sizeOf: (value: T) => number = () => 0,
  ) {
    this.room = capacity * ENTRY_WEIGHT;
  }

  /** `key` must hold all that `compute` depends on. If `compute` throws, nothing is kept. */
  get(key: string, compute: () => T): T {
    if (this.latest?.key === key) return this.latest.value;
    const known = this.entries.get(key);
    if (known) {
      this.entries.delete(key);
      this.entries.set(key, (this.latest = known));
      return known.value;
    }
    const value = compute();
    const weight = Math.max(ENTRY_WEIGHT, key.length + this.sizeOf(value));
    if (weight > this.capacity * ENTRY_WEIGHT) return value;
    this.entries.set(key, (this.latest = { key, value, weight }));
    for (this.room -= weight; this.room < 0; ) {
      const oldest = this.entries.values().next().value as Entry<T>;
      this.entries.delete(oldest.key);
      this.room += oldest.weight;
    }
    return value;
  }
}
