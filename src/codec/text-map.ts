// A Map for keys that a stranger chooses. QuickJS hashes strings with no secret, so keys can be made to collide, and
// its own Map then takes quadratic time. Here keys are divided by their order, and no hash table holds more than a few.

const BUCKET_SIZE = 64;

type Entry<V> = [key: string, value: V];

/** Keeps its keys in the order of their first insertion. Nothing can be deleted. */
export class TextMap<V> extends Map<string, V> {
  private readonly inOrder: Entry<V>[] = [];
  private readonly buckets = [new Map<string, Entry<V>>()];
  /** The lowest key of each bucket but the first. */
  private readonly bounds: string[] = [];

  constructor(entries: Iterable<readonly [string, V]> = []) {
    super();
    for (const [key, value] of entries) this.set(key, value);
  }

  private placeOf(key: string): number {
    const { bounds } = this;
    let low = 0;
    for (let high = bounds.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (key < bounds[middle]) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  override get(key: string): V | undefined {
    return this.buckets[this.placeOf(key)].get(key)?.[1];
  }

  override has(key: string): boolean {
    return this.buckets[this.placeOf(key)].has(key);
  }

  override set(key: string, value: V): this {
    const place = this.placeOf(key);
    const bucket = this.buckets[place];
    const known = bucket.get(key);
    if (known) {
      known[1] = value;
      return this;
    }
    const entry: Entry<V> = [key, value];
    this.inOrder.push(entry);
    if (bucket.set(key, entry).size > BUCKET_SIZE) this.split(place);
    return this;
  }

  private split(place: number): void {
    const lower = this.buckets[place];
    const upperKeys = [...lower.keys()].sort().slice(BUCKET_SIZE / 2);
    const upper = new Map<string, Entry<V>>();
    for (const key of upperKeys) {
      upper.set(key, lower.get(key)!);
      lower.delete(key);
    }
    this.buckets.splice(place + 1, 0, upper);
    this.bounds.splice(place, 0, upperKeys[0]);
  }

  override get size(): number {
    return this.inOrder.length;
  }

  override [Symbol.iterator](): MapIterator<Entry<V>> {
    return this.inOrder.values();
  }

  override entries(): MapIterator<Entry<V>> {
    return this.inOrder.values();
  }

  override forEach(visit: (value: V, key: string, map: Map<string, V>) => void): void {
    this.inOrder.forEach(([key, value]) => visit(value, key, this));
  }

  override keys(): MapIterator<string> {
    return this.inOrder.map(([key]) => key).values();
  }

  override values(): MapIterator<V> {
    return this.inOrder.map(([, value]) => value).values();
  }
}

/** Adds an entry, and gives the map to go on with. A small one stays the engine's own, which is faster. */
export function withEntry<V>(map: Map<string, V>, key: string, value: V): Map<string, V> {
  return map.set(key, value).size <= BUCKET_SIZE || map instanceof TextMap ? map : new TextMap(map);
}

export function mapOf<V>(entries: readonly (readonly [string, V])[]): Map<string, V> {
  return entries.length <= BUCKET_SIZE ? new Map(entries) : new TextMap(entries);
}

export function setOf(texts: readonly string[]): Map<string, true> {
  return mapOf(texts.map((text) => [text, true]));
}
