// Lua's quicksort. It is not stable, so the order of ties follows from exactly which items it compares and swaps.
import { spend } from "../../base/budget.js";
import { LuaError } from "../values.js";

export interface Sortable<Item> {
  /** Positions start at 1. A faulty order makes the sort look one past either end. */
  at(position: number): Item;
  put(position: number, item: Item): void;
  isBefore(a: Item, b: Item): boolean;
}

export function quicksort<Item>(list: Sortable<Item>, first: number, last: number): void {
  const swap = (i: number, j: number): void => {
    const [a, b] = [list.at(i), list.at(j)];
    list.put(i, b);
    list.put(j, a);
  };
  /** Puts two positions in order. Returns true when they had to be swapped. */
  const order = (i: number, j: number): boolean => {
    const isWrong = list.isBefore(list.at(j), list.at(i));
    if (isWrong) swap(i, j);
    return isWrong;
  };
  while (first < last) {
    spend(1);
    order(first, last);
    if (last - first === 1) return;
    const middle = Math.floor((first + last) / 2);
    if (!order(first, middle)) order(middle, last);
    if (last - first === 2) return;

    const pivot = list.at(middle);
    swap(middle, last - 1);
    let [up, down] = [first, last - 1];
    for (;;) {
      while (list.isBefore(list.at(++up), pivot)) if (up >= last) throw contradiction();
      while (list.isBefore(pivot, list.at(--down))) if (down <= first) throw contradiction();
      if (down < up) break;
      swap(up, down);
    }
    swap(last - 1, up);
    // Only the smaller side is sorted recursively, which keeps the stack shallow.
    if (up - first < last - up) {
      quicksort(list, first, up - 1);
      first = up + 1;
    } else {
      quicksort(list, up + 1, last);
      last = up - 1;
    }
  }
}

const contradiction = (): LuaError =>
  new LuaError(
    "%NAME gets an order that contradicts itself",
    undefined,
    "the comparison must be false for two equal items: use < or >, not <= or >=",
  );
