// Growing a list for each line would cost the game more than filling it, so short texts share their lists.

import type { Cluster } from "./cluster.js";

const MAX_LISTS = 64;
const MAX_TEXT = 4096;

export class SpareLists {
  private readonly lists: Cluster[][] = [];

  /** Gives the list of that number, with what it last held still in it. */
  take(index: number, textLength: number): Cluster[] {
    if (index >= MAX_LISTS || textLength > MAX_TEXT) return [];
    return (this.lists[index] ??= []);
  }
}
