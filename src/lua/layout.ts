// Models how LuaJIT 2.1 spreads a table's keys over its array part and hash part, because the result of `#` on a list with
// holes depends on that. The values themselves are in table.ts.
import { spend } from "../base/budget.js";
import type { NonNil, Value } from "./values.js";

/** How a field of a constructor is written, as one letter. LuaJIT stores the constant ones before the file runs. */
export const FORM = {
  constantItem: "i",
  item: "I",
  /** One result of a call or of `...` at the end. */
  spreadItem: "s",
  /** The call or `...` itself, which is recorded before its results. */
  spread: "*",
  constantName: "n",
  name: "N",
  /** The key and the value are both constants, and the key is not a string. */
  constantKey: "k",
  key: "K",
  /** `[0] =` with a value that is no constant. */
  zero: "0",
} as const;

/** A constructor that has run: the form, the key and the value of each field. */
export interface Construction {
  readonly forms: string;
  readonly keys: readonly Value[];
  readonly values: readonly Value[];
}

/** A place in the hash part. It keeps its key when the value becomes nil. */
interface Slot {
  readonly key: NonNil;
  readonly hash: number;
  isLive: boolean;
}

const PRESTORED: string = FORM.constantItem + FORM.constantName + FORM.name + FORM.constantKey;
const LISTED: string = FORM.constantItem + FORM.item + FORM.spread;
const LARGEST_INDEX = 2 ** 27;
/** The instruction that makes a table cannot ask for a larger array part. */
const LARGEST_PRESIZE = 0x801;

const isIndex = (key: Value): key is number =>
  typeof key === "number" && key >= 0 && key <= LARGEST_INDEX && Number.isInteger(key);
const powerOfTwoFrom = (count: number): number => (count <= 2 ? 2 : 2 ** (32 - Math.clz32(count - 1)));
const rotate = (word: number, by: number): number => (word << by) | (word >>> (32 - by));
const bits = new DataView(new ArrayBuffer(8));

function hashOfNumber(key: number): number {
  bits.setFloat64(0, key + 0);
  const high = bits.getInt32(0) << 1;
  const mixed = ((bits.getInt32(4) ^ high) - rotate(high, 14)) | 0;
  return ((rotate(high, 19) ^ mixed) - rotate(mixed, 13)) | 0;
}

export class Layout {
  /** Which keys of the array part, from 0, have a value. */
  private array: boolean[] = [];
  private slots: (Slot | undefined)[] = [];
  private readonly slotOf = new Map<NonNil, Slot>();
  /** Every slot from this index on is in use. LuaJIT looks for a free one downwards from here. */
  private unusedBelow = 0;

  /** The layout that a constructor leaves. */
  static of({ forms, keys, values }: Construction): Layout {
    const layout = new Layout();
    const isPrestored = (i: number): boolean => PRESTORED.includes(forms.charAt(i));
    const store = (i: number): void => layout.store(keys[i], values[i] !== undefined);
    let [items, keyed, hasZero, hasTemplate] = [0, 0, false, false];
    const arraySize = (): number => (items > 0 || hasZero ? items + 1 : 0);
    for (let i = 0; i < forms.length && forms[i] !== FORM.spreadItem; i++) {
      if (LISTED.includes(forms.charAt(i))) items++;
      else if (forms[i] === FORM.zero || (forms[i] === FORM.constantKey && keys[i] === 0)) hasZero = true;
      else keyed++;
      if (!isPrestored(i)) continue;
      if (!hasTemplate) layout.resize(arraySize(), keyed);
      hasTemplate = true;
      store(i);
    }
    const wanted = arraySize();
    if (!hasTemplate)
      layout.resize(wanted >= LARGEST_PRESIZE - 2 ? LARGEST_PRESIZE : wanted && Math.max(wanted, 3), keyed);
    else if (layout.array.length < wanted) layout.resize(wanted, layout.slots.length);

    for (let i = 0; i < forms.length; i++) {
      const end = items + forms.length - i - 1;
      if (forms[i] !== FORM.spread) {
        if (!isPrestored(i)) store(i);
      } else if (end > items && end > layout.array.length) layout.resize(end + 1, layout.slots.length);
    }
    return layout;
  }

  /** Records an assignment. Even an assignment of nil takes a slot. */
  store(key: Value, isLive: boolean): void {
    if (key === undefined) return;
    if (isIndex(key) && key < this.array.length) {
      this.array[key] = isLive;
      return;
    }
    const known = this.slotOf.get(key);
    if (known) known.isLive = isLive;
    // Keys other than numbers hash differently on each run of the game, so any hash will do.
    else if (!this.place({ key, hash: typeof key === "number" ? hashOfNumber(key) : this.slotOf.size, isLive })) {
      this.rehash(key);
      this.store(key, isLive);
    }
  }

  /** The layout of an empty table after `pairs` has copied this one into it. */
  copied(): Layout {
    const copy = new Layout();
    for (const key of this.liveKeys()) copy.store(key, true);
    return copy;
  }

  exactCopy(): Layout {
    spend((this.array.length + this.slots.length) >> 2);
    const copy = new Layout();
    copy.array = this.array.slice();
    copy.slots = this.slots.map((slot) => slot && { ...slot });
    for (const slot of copy.slots) if (slot) copy.slotOf.set(slot.key, slot);
    copy.unusedBelow = this.unusedBelow;
    return copy;
  }

  /** Lua's `#`: a binary search for any index that has a value and is followed by nil. */
  border(has: (index: number) => boolean): number {
    let low = 0;
    let high = Math.max(this.array.length - 1, 0);
    if (high === 0 || has(high)) {
      for (low = high++; has(high); high *= 2) {
        if (high >= 2 ** 30) return firstBorder(has);
        low = high;
      }
    }
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (has(middle)) low = middle;
      else high = middle;
    }
    return low;
  }

  private liveKeys(): NonNil[] {
    spend((this.array.length + this.slots.length) >> 2);
    const keys: NonNil[] = [];
    this.array.forEach((isLive, index) => isLive && keys.push(index));
    for (const slot of this.slots) if (slot?.isLive) keys.push(slot.key);
    return keys;
  }

  /** Puts a key in the hash part. Returns false when that is full. */
  private place(slot: Slot): boolean {
    const { slots } = this;
    if (slots.length === 0) return false;
    const home = slot.hash & (slots.length - 1);
    const occupant = slots[home];
    if (occupant?.isLive) {
      do if (--this.unusedBelow < 0) return false;
      while (slots[this.unusedBelow]);
      const isAtHome = (occupant.hash & (slots.length - 1)) === home;
      slots[this.unusedBelow] = isAtHome ? slot : occupant;
      if (!isAtHome) slots[home] = slot;
    } else {
      if (occupant) this.slotOf.delete(occupant.key);
      slots[home] = slot;
    }
    this.slotOf.set(slot.key, slot);
    return true;
  }

  /** The array part reaches to the largest power of two that leaves it more than half full. */
  private rehash(newKey: NonNil): void {
    const keys = [...this.liveKeys(), newKey];
    const countUpTo = new Array<number>(28).fill(0);
    for (const key of keys) {
      if (!isIndex(key)) continue;
      const power = key <= 2 ? 1 : 32 - Math.clz32(key - 1);
      countUpTo[power] = (countUpTo[power] ?? 0) + 1;
    }
    let [arraySize, inArray, seen] = [0, 0, 0];
    countUpTo.forEach((count, power) => {
      seen += count;
      if (count > 0 && 4 * seen > 2 ** power) [arraySize, inArray] = [2 ** power + 1, seen];
    });
    this.resize(arraySize, keys.length - inArray);
  }

  private resize(arraySize: number, hashed: number): void {
    const keys = this.liveKeys();
    this.array = new Array<boolean>(arraySize).fill(false);
    this.slots = new Array<Slot | undefined>(hashed && powerOfTwoFrom(hashed)).fill(undefined);
    this.unusedBelow = this.slots.length;
    this.slotOf.clear();
    for (const key of keys) this.store(key, true);
  }
}

/**
 * The keys of a table without gaps, in the order of their insertion. `#` needs no layout until a gap appears, and then it is
 * built from these.
 */
export class KeyHistory {
  constructor(
    private readonly start: Construction,
    readonly added: NonNil[] = [],
  ) {}

  layout(): Layout {
    const layout = Layout.of(this.start);
    for (const key of this.added) layout.store(key, true);
    return layout;
  }

  exactCopy(): KeyHistory {
    return new KeyHistory(this.start, this.added.slice());
  }
}

function firstBorder(has: (index: number) => boolean): number {
  let border = 0;
  while (has(border + 1)) border++;
  spend(border);
  return border;
}
