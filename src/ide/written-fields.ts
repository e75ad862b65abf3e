// Lists the table fields that are written in a file, each with its key path and the component that it belongs to.
import { memoized, spend } from "../base/budget.js";
import { addTo } from "../base/collections.js";
import { contains, type Source, type Span, textOf } from "../base/source.js";
import { type Field, LuaTable } from "../lua/table.js";
import type { Declaration } from "../loader/library-file.js";
import { LAST_BLOCK, NO_INHERIT } from "../photon/classes.js";
import type { KeyPath } from "../photon/key-path.js";
import type { Analysis, Unit } from "../project/analysis.js";
import type { Component } from "../resolver/component.js";
import type { Entry } from "../resolver/vehicle.js";

/** A component of a file, or the child that a vehicle's entry stands for. */
export interface FieldOwner {
  readonly component: Component;
  readonly entry?: Entry;
}

export interface WrittenField {
  readonly declaration: Declaration;
  readonly field: Field;
  readonly table: LuaTable;
  /** The keys from the declaration's table, with the field's own key last. */
  readonly path: KeyPath;
  /** The keys from the table of the vehicle's entry that holds the field. Outside an entry, this equals `path`. */
  readonly localPath: KeyPath;
  readonly entry: Entry | undefined;
  /** The component that the field is written for, then those of the entries that inherit the field. */
  readonly owners: readonly FieldOwner[];
}

type FieldContext = Pick<WrittenField, "path" | "localPath" | "entry" | "owners">;

function ownersByTable(vehicle: Unit["vehicle"]): Map<LuaTable, FieldOwner[]> {
  const owners = new Map<LuaTable, FieldOwner[]>();
  const equipped = [...(vehicle?.components ?? [])];
  for (const [entry, component] of equipped) addTo(owners, entry.own, { component, entry });
  for (const [entry, component] of equipped)
    for (const table of component.declaration.lineage?.slice(1) ?? []) addTo(owners, table, { component, entry });
  return owners;
}

function fieldsOfDeclaration(declaration: Declaration, unit: Unit | undefined, source: Source): WrittenField[] {
  const found: WrittenField[] = [];
  const entries = new Map(unit?.vehicle?.resolved.entries.map((entry) => [entry.own, entry]));
  const owners = ownersByTable(unit?.vehicle);
  const walk = (table: LuaTable, outer: FieldContext): void => {
    const entry = entries.get(table);
    const within = entry ? { ...outer, localPath: [], entry, owners: owners.get(table) ?? [] } : outer;
    for (const field of table.fields()) {
      const { key, value, at, keyAt } = field;
      if ((typeof key !== "string" && typeof key !== "number") || key === NO_INHERIT || key === LAST_BLOCK) continue;
      spend(1);
      const here = { ...within, path: [...within.path, key], localPath: [...within.localPath, key] };
      if (at.source === source || keyAt?.source === source) found.push({ ...here, declaration, field, table });
      if (value instanceof LuaTable) walk(value, here);
    }
  };
  const fileOwners = unit?.vehicle ? [] : (unit?.checked ?? []).map(({ component }) => ({ component }));
  walk(declaration.table, { path: [], localPath: [], entry: undefined, owners: fileOwners });
  return found;
}

/** The fields of a file's declarations that `source` writes, which is that file or one that it includes. */
export function fieldsWrittenIn({ file, units }: Analysis, source: Source): WrittenField[] {
  const unitOf = new Map(units.map((unit) => [unit.declaration, unit]));
  return file.declarations.flatMap((declaration) => fieldsOfDeclaration(declaration, unitOf.get(declaration), source));
}

/** Every field that the file's own text writes. Outer fields come before those inside them. */
export const writtenFields = memoized((analysis: Analysis): readonly WrittenField[] =>
  fieldsWrittenIn(analysis, analysis.file.source),
);

/** Where a field's key is spelt out. A builder sets keys that stand nowhere in the text. */
export function writtenKeyOf({ field: { keyAt }, path }: WrittenField): Span | undefined {
  const text = keyAt && textOf(keyAt);
  const key = String(path.at(-1));
  const isSpelt = text === key || text?.slice(1, -1) === key;
  return isSpelt ? keyAt : undefined;
}

/** Whether the cursor is in a span, or at its end. */
export const touches = (span: Span | undefined, cursor: Span): boolean => span !== undefined && contains(span, cursor);

/** The fields whose key or value holds the cursor, the narrowest first. */
export function fieldsAt(analysis: Analysis, cursor: Span): WrittenField[] {
  const widthOf = ({ field }: WrittenField): number =>
    Math.min(...[field.keyAt, field.at].map((at) => (at && touches(at, cursor) ? at.end - at.start : Infinity)));
  return writtenFields(analysis)
    .filter(({ field }) => touches(field.at, cursor) || touches(field.keyAt, cursor))
    .sort((a, b) => widthOf(a) - widthOf(b));
}
