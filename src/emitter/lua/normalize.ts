// Prepares a component's own table for the Lua writer: keys sorted, built sequences as plain lists, groups in frames
// expanded.
import { textOf } from "../../base/source.js";
import { type Field, isListKey, LuaTable } from "../../lua/table.js";
import { asTable, type Value } from "../../lua/values.js";
import { isBuiltSequence } from "../../loader/sequence-builder.js";
import { LAST_BLOCK, UNSET } from "../../photon/classes.js";
import { declaredProperties } from "../../resolver/component-properties.js";
import type { Component, FrameItem, Group } from "../../resolver/component.js";
import { readFrame } from "../../resolver/frames.js";
import { elementsOf } from "../../resolver/groups.js";
import { Reader } from "../../resolver/reader.js";
import { ancestry } from "../../resolver/resolve.js";
import { tableRoleAt } from "../../resolver/sections.js";
import { numberOrText } from "../../resolver/words.js";
import { frameText } from "../frame-text.js";
import { inKeyOrder } from "../order.js";

const SECTIONS =
  `Base Class Title PrintName Author Category Credits Model Preview BodyGroups SubMaterials Features Flags Phase
  DefineOptions Options States StateMap ElementStates Templates Elements ElementGroups Segments Patterns InputPriorities
  VirtualOutputs Inputs`.split(/\s+/);
const LEADING_KEYS =
  "Inherit Mode Model Width Height Description Arguments Off FrameDuration Frames Sequences r g b a".split(" ");

const tableAt = (root: LuaTable, path: Value[]): LuaTable | undefined =>
  path.reduce<LuaTable | undefined>((table, key) => asTable(table?.get(key)), root);

/** Whether a frame string can spell this word so that it is read back the same. */
const isSpellable = (word: number | string | undefined): boolean =>
  typeof word === "number"
    ? Number.isFinite(word)
    : word !== undefined && /^[^\s[\]:]+$/.test(word) && numberOrText(word) === word;

export class Normalized {
  /** The tables whose items are written with their numbers. */
  readonly numbered = new Set<LuaTable>();
  /** The groups that are not expanded because a dependant redefines them, each with such a dependant. */
  readonly keptGroups = new Map<Group, Component>();
  readonly table: LuaTable;
  private readonly keepsNameCache = new Map<string, boolean>();

  /** `dependants` are the components and vehicle entries among the inputs that build on this one. */
  constructor(
    private readonly component: Component,
    private readonly dependants: readonly Component[],
    private readonly keepsGroups: boolean,
  ) {
    this.table = this.copy(component.declaration.table, []);
  }

  private copy(table: LuaTable, path: Value[]): LuaTable {
    const copy = new LuaTable(table.at);
    const isBuilt = isBuiltSequence(table);
    copy.meta = isBuilt ? undefined : table.meta;
    const role = tableRoleAt(path);
    if (role === "frames" || role === "elements") this.numbered.add(copy);
    // The order of a mode's segments, and of options, decides which one wins, so those are not sorted.
    const keepsOrder = role === "mode" || role === "options";
    const fields = keepsOrder
      ? table.fields()
      : inKeyOrder(table.fields(), path.length === 0 ? SECTIONS : LEADING_KEYS);
    for (const field of fields) {
      const { key, value, at } = field;
      if (isBuilt && key === LAST_BLOCK) continue;
      const frame = role === "frames" && typeof key === "number" ? this.frame(field, path) : undefined;
      const written = frame ?? (value instanceof LuaTable ? this.copy(value, [...path, key]) : value);
      const isItem = typeof key === "number" && isListKey(key, table.listLength);
      if (isItem) copy.setItem(key, written, at);
      // Keep `keyAt`, since comments are looked up by the place of the key.
      if (!isItem || field.keyAt) copy.put({ ...field, value: written });
    }
    return copy;
  }

  /** The text of a frame, or undefined when it has to stay as it was written. */
  private frame(field: Field, path: Value[]): string | undefined {
    const { groups, inherited } = this.component;
    if (field.value === UNSET || (field.value instanceof LuaTable && this.mayBeMerged([...path, field.key])))
      return undefined;
    const reader = new Reader();
    const frame = readFrame(tableAt(inherited, path)?.field(field.key) ?? field, groups, reader);
    const isExpanded = ({ target }: FrameItem): boolean => typeof target === "number" || !this.keepsName(target);
    const canSpell = frame.items.every(
      (item) =>
        isSpellable(item.state) &&
        (isExpanded(item) ? elementsOf(item.target, groups).every(isSpellable) : isSpellable(item.target)),
    );
    if (reader.faults.length > 0 || frame.brokenBrackets.length > 0 || !canSpell) return undefined;
    if (frame.items.every(isExpanded)) return frameText(frame);

    // Later words of a frame override earlier ones, so a frame that keeps a group's name must keep its order.
    const words: (number | string)[] = [];
    let state: FrameItem["state"];
    for (const item of frame.items) {
      if (item.state !== state) words.push(`[${(state = item.state)}]`);
      for (const word of isExpanded(item) ? elementsOf(item.target, groups) : [item.target]) words.push(word);
    }
    return words.join(" ");
  }

  /** Whether a child or an option's Action may change this frame. It must then stay a table, since text cannot be merged. */
  private mayBeMerged(path: Value[]): boolean {
    const actions = [this.component, ...this.dependants]
      .flatMap((component) => [...ancestry(component)])
      .flatMap((ancestor) => declaredProperties(ancestor).DefineOptions?.value ?? []);
    return (
      this.keepsGroups ||
      actions.some(({ at }) => textOf(at).includes("Frames")) ||
      this.dependants.some(({ declaration }) => tableAt(declaration.table, path))
    );
  }

  private keepsName(name: string): boolean {
    const known = this.keepsNameCache.get(name);
    if (known !== undefined) return known;
    const group = this.component.groups.get(name);
    const members = (groups: Component["groups"]): string => String(elementsOf(name, groups));
    const isPlain = group?.members?.every(({ value }) => typeof value === "number") === true;
    const redefiner = this.dependants.find(
      ({ groups }) => groups.get(name) !== group && members(groups) !== members(this.component.groups),
    );
    if (group && redefiner && !this.keepsGroups) this.keptGroups.set(group, redefiner);
    const keeps = this.keepsGroups || !isPlain || redefiner !== undefined;
    this.keepsNameCache.set(name, keeps);
    return keeps;
  }
}
