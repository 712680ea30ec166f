/** An entry weighs as much as its key is long, and at least this. */
const ENTRY_WEIGHT = 512;

/** Keeps the most recently used results: `capacity` of them, and fewer if their keys are long. */
export class Cache<T> {
  private readonly entries = new Map<string, T>();
  private room: number;
  /** The most recent entry. Comparing a long key is quicker than hashing it. */
  private latest?: { key: string; value: T };

  constructor(private readonly capacity: number) {
    this.room = capacity * ENTRY_WEIGHT;
  }

  /** `key` must hold all that `compute` depends on. If `compute` throws, nothing is kept. */
  get(key: string, compute: () => T): T {
    if (this.latest?.key === key) return this.latest.value;
    const known = this.entries.get(key);
    if (known !== undefined) {
      this.entries.delete(key);
      this.entries.set(key, known);
      this.latest = { key, value: known };
      return known;
    }
    const result = compute();
    if (weigh(key) > this.capacity * ENTRY_WEIGHT) return result;
    this.entries.set(key, result);
    this.latest = { key, value: result };
    for (this.room -= weigh(key); this.room < 0; ) {
      const oldest = this.entries.keys().next().value as string;
      this.entries.delete(oldest);
      this.room += weigh(oldest);
    }
    return result;
  }
}

function weigh(key: string): number {
  return Math.max(ENTRY_WEIGHT, key.length);
}
