// Reads `ElementGroups`, the named lists of elements that frames and state maps refer to.
import { spend } from "../base/budget.js";
import { keyPlace, type LuaTable } from "../lua/table.js";
import { asTable } from "../lua/values.js";
import { NO_INHERIT } from "../photon/classes.js";
import type { Group } from "./component.js";
import { COPIES, countJumpsGap } from "./list-length.js";
import type { Reader } from "./reader.js";

export function readGroups(data: LuaTable, reader: Reader): Map<string, Group> {
  const groups = new Map<string, Group>();
  for (const field of reader.optional(data.lookup("ElementGroups"))?.fields() ?? []) {
    if (typeof field.key !== "string" || field.key === NO_INHERIT) continue;
    const table = asTable(field.value);
    const members = table?.items();
    const elements: number[] = [];
    for (const { value, at } of members ?? [field]) {
      if (members && typeof value === "number") elements.push(value);
      else reader.checkUnknown(value, at);
    }
    const hasHole = table?.hasHole ?? false;
    const reachesHole = hasHole && countJumpsGap(table, COPIES.groups);
    groups.set(field.key, { name: field.key, at: keyPlace(field), members, elements, hasHole, reachesHole });
  }
  return groups;
}

/** The elements that a word of a frame or of a StateMap names. An unknown group names none. */
export function elementsOf(target: number | string, groups: ReadonlyMap<string, Group>): readonly number[] {
  if (typeof target === "number") return [target];
  const elements = groups.get(target)?.elements ?? [];
  spend(3 * elements.length);
  return elements;
}

/** Whether one of the words of a frame or of a StateMap is neither a number nor a group. */
export const hasUnknownGroup = (
  words: readonly { target: number | string }[],
  groups: ReadonlyMap<string, Group>,
): boolean => words.some(({ target }) => typeof target === "string" && !groups.has(target));
