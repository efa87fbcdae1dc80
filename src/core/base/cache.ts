// Remembers values up to a total size, and forgets first those that have not been used lately.

interface Entry<T> {
  readonly value: T;
  readonly size: number;
}

/** It has a recent and an older half. When the recent one is full, it takes the older one's place. */
export class Cache<T> {
  private recent: Record<string, Entry<T> | undefined> = {};
  private older: Record<string, Entry<T> | undefined> = {};
  private recentSize = 0;

  constructor(private readonly maxSize: number) {}

  /** In JavaScript a key such as "constructor" finds what every object inherits. That has no value, and so is a miss. */
  get(key: string): T | undefined {
    const recent = this.recent[key]?.value;
    if (recent !== undefined) return recent;
    const entry = this.older[key];
    if (entry?.value !== undefined) this.set(key, entry.value, entry.size);
    return entry?.value;
  }

  count(): number {
    return Object.keys({ ...this.older, ...this.recent }).length;
  }

  set(key: string, value: T, size: number): void {
    if (this.recentSize + size > this.maxSize / 2) {
      this.older = this.recent;
      this.recent = {};
      this.recentSize = 0;
    }
    this.recent[key] = { value, size };
    this.recentSize += size;
  }
}
