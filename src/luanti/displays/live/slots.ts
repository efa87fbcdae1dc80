// The server sends an entity's textures and its bones at different moments. So that no frame shows a glyph at another's
// place, only a blank part of a mesh is ever moved, and it gets its texture once its bones have gone out.

const USUAL_STEP = 0.09;

/** The engine sends the bones that have moved at this interval of seconds, whether or not the server is a dedicated one. */
const sendInterval = (): number => tonumber(minetest.settings.get("dedicated_server_step")) ?? USUAL_STEP;

/** The engine's own count of seconds, and of steps. Properties that are set in one step go out before any bone that is moved in a later one. */
export const clock = { seconds: 0, steps: 0 };

/** A part of a mesh that has a material and bones of its own. */
interface Slot {
  /** Names where its bones are. */
  place?: string;
  /** Once the clock's seconds have passed this, its bones go out no later than any texture. */
  sentAt: number;
  /** The last step in which it had a texture, or `Infinity` while it has one. */
  shownAt: number;
}

export class Slots {
  private readonly slots: Slot[] = [];

  constructor(private readonly count: number) {}

  hasBlank(): boolean {
    return this.slots.length < this.count || this.slots.some((slot) => slot.shownAt < clock.steps);
  }

  /**
   * Gives a slot for each place, or nothing where too few are blank. It keeps to the first `preferred` slots where it can, and
   * has `move` move those that are not at their place already.
   */
  take(
    places: readonly string[],
    preferred: number,
    move: (slot: number, at: number) => void,
  ): number[] | undefined {
    const { slots } = this;
    const byPlace: Record<string, number[] | undefined> = {};
    for (let slot = Math.min(preferred, slots.length) - 1; slot >= 0; slot--)
      (byPlace[slots[slot].place ?? ""] ??= []).push(slot);
    const chosen = places.map((place) => byPlace[place]?.pop() ?? -1);
    const lacking = chosen.filter((slot) => slot < 0).length;
    if (lacking === 0) return chosen;

    const free = this.blankSlots(chosen, preferred);
    if (free.length < lacking) return undefined;
    const sentAt = clock.seconds + sendInterval();
    for (let at = 0, next = 0; at < places.length; at++) {
      if (chosen[at] >= 0) continue;
      chosen[at] = free[next++];
      const slot = this.slotAt(chosen[at]);
      slot.place = places[at];
      slot.sentAt = sentAt;
      move(chosen[at], at);
    }
    return chosen;
  }

  areSent(chosen: readonly number[]): boolean {
    return chosen.every((slot) => clock.seconds > this.slotAt(slot).sentAt);
  }

  /** Notes that just these slots have a texture from now on. */
  show(chosen: readonly number[]): void {
    for (const slot of this.slots) slot.shownAt = Math.min(slot.shownAt, clock.steps);
    for (const slot of chosen) this.slotAt(slot).shownAt = Infinity;
  }

  private slotAt(slot: number): Slot {
    while (this.slots.length <= slot) this.slots.push({ sentAt: -1, shownAt: -1 });
    return this.slots[slot];
  }

  /** Of the preferred slots, those come first that have been blank longest, since the others' places are likely to recur. */
  private blankSlots(chosen: readonly number[], preferred: number): number[] {
    const shownAt = (slot: number): number => (slot < this.slots.length ? this.slots[slot].shownAt : -1);
    const blank: number[] = [];
    for (let slot = 0; slot < this.count; slot++)
      if (shownAt(slot) < clock.steps && !chosen.includes(slot)) blank.push(slot);
    const rank = (slot: number): number =>
      (slot < preferred ? shownAt(slot) : clock.steps) * this.count + slot;
    return blank.sort((one, other) => rank(one) - rank(other));
  }
}
