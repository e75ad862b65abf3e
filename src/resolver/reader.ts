// Helpers that read Lua tables for the resolver, and record a fault where a value has the wrong shape.
import type { Advice } from "../diagnostics/problem.js";
import type { Located, Span } from "../base/source.js";
import { nearest, suggest } from "../diagnostics/suggest.js";
import { gameName, isUnknown } from "../lua/game-value.js";
import type { GameDependency } from "../lua/run-log.js";
import { type Field, keyPlace, LuaTable } from "../lua/table.js";
import { asTable, describe, toText, type Value } from "../lua/values.js";
import { NO_INHERIT, UNSET } from "../photon/classes.js";
import type { Fault, Name } from "./component.js";

export const NOTHING_TO_UNSET =
  "UNSET removes what a base has under the same key. There is nothing to remove here, so delete this entry";

/** Reads tables of an expected shape. A wrong shape is added to `faults`, and reading goes on. */
export class Reader {
  constructor(
    readonly faults: Fault[] = [],
    /** Shared between the readers of one component. */
    readonly completeness: { isPartial: boolean; gameDependency: GameDependency | undefined } = {
      isPartial: false,
      gameDependency: undefined,
    },
  ) {}

  /** A reader for the same component with its own list of faults. */
  branch(): Reader {
    return new Reader([], this.completeness);
  }

  /** Returns true for a value that cannot be known outside the game, and then marks the component as partial. */
  checkUnknown(value: Value, at: Span): boolean {
    if (!isUnknown(value)) return false;
    this.completeness.isPartial = true;
    if (!value.failed) this.completeness.gameDependency ??= { at, what: gameName(value) };
    return true;
  }

  /** Records that `what` has the wrong shape. */
  reportMismatch({ value, at }: { value: Value; at: Span }, what: string, wanted: string, example?: string): void {
    if (this.checkUnknown(value, at)) return;
    const help = value === UNSET ? NOTHING_TO_UNSET : example && `write it like ${example}`;
    this.faults.push({
      kind: "structure",
      at,
      message: `${what} must be ${wanted}, not ${value === UNSET ? "UNSET" : describe(value)}`,
      help,
    });
  }

  table(field: Field | undefined, what: string, example?: string): LuaTable | undefined {
    if (!field || field.value instanceof LuaTable) return field?.value as LuaTable | undefined;
    this.reportMismatch(field, what, "a table", example);
    return undefined;
  }

  /** Reads a section that must be a table. Photon 2 ignores one that is false. */
  section(owner: LuaTable, key: string, example?: string): LuaTable | undefined {
    const field = owner.lookup(key);
    return field?.value === false ? undefined : this.essential(() => this.table(field, key, example));
  }

  /**
   * Reads a table that many names refer to. A fault in it marks the component as partial, so that those names are not
   * all reported too.
   */
  essential<T>(read: () => T): T {
    const { length } = this.faults;
    const { isPartial } = this.completeness;
    const result = read();
    const fault = this.faults[length];
    if (fault && !isPartial) fault.causesPartial = this.completeness.isPartial = true;
    return result;
  }

  /** Reads a section that Photon 2 ignores unless it is a table. */
  optional(field: Field | undefined): LuaTable | undefined {
    if (field) this.checkUnknown(field.value, field.at);
    return field?.value instanceof LuaTable ? field.value : undefined;
  }

  /**
   * The fields of a table that Photon 2 walks with `pairs`. A leftover NoInherit mark is a fault, since Photon 2 takes
   * it for an entry.
   */
  entries(table: LuaTable | undefined): Field[] {
    const mark = table?.field(NO_INHERIT);
    if (!table || !mark) return table?.fields() ?? [];
    const message =
      "Photon2.NoInherit has nothing to stop here, and Photon 2 takes the mark that it leaves for an entry";
    const help =
      "remove it. It works only where the base has a table under the same key, and a mode of Inputs never needs it";
    this.faults.push({ kind: "no-inherit", at: keyPlace(mark), message, help });
    return table.fields().filter((field) => field !== mark);
  }
}

export const keyName = (field: Field): Name => ({ name: toText(field.key) ?? "?", at: keyPlace(field) });

/** A field's value as a name, where Lua can use it as text. */
export function valueName(field: Field | undefined): Name | undefined {
  const name = toText(field?.value);
  return field && name !== undefined ? { name, at: field.at } : undefined;
}

/** A field's value as a name, where only a string will do. */
export const stringName = (field: Field | undefined): Name | undefined =>
  typeof field?.value === "string" ? { name: field.value, at: field.at } : undefined;

/** The fields of a field's table. Any other value has none, and the type checks report it. */
export const fieldsOf = (field: Field | undefined): Field[] => asTable(field?.value)?.fields() ?? [];

/** The first of these fields that is neither nil nor false, as Lua's `a or b` gives it. */
export function firstOf(table: LuaTable, ...keys: Value[]): Field | undefined {
  for (const key of keys) {
    const field = table.lookup(key);
    if (field && field.value !== false) return field;
  }
  return undefined;
}

/** Finds a key that looks like a misspelling of `wanted`, and returns its place with the advice to rename it. */
export function misspeltKey(table: LuaTable, wanted: string): (Advice & Located) | undefined {
  const similar = table
    .fields()
    .map(keyName)
    .find(({ name }) => nearest(name, [wanted]));
  return similar && { at: similar.at, ...suggest(similar.name, [wanted], "keys", similar.at) };
}
