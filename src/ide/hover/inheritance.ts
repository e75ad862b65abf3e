// The parts of a hover that say where a value was inherited from, and what it overrides.
import { type Located, placeKey, textOf } from "../../base/source.js";
import { type Field, keyPlace, LuaTable } from "../../lua/table.js";
import { asTable, toText } from "../../lua/values.js";
import { NO_INHERIT } from "../../photon/classes.js";
import type { KeyPath } from "../../photon/key-path.js";
import type { Component } from "../../resolver/component.js";
import { ancestry } from "../../resolver/resolve.js";
import type { WrittenField } from "../written-fields.js";
import { code, paragraph, type Phrase, place, type ProseBlock, shortList, writtenAt } from "./prose.js";

/** Says which base defined something, and where. `find` looks that thing up in any component. */
export function originOf(component: Component, find: (candidate: Component) => Located | undefined): ProseBlock[] {
  const at = find(component)?.at;
  if (!at) return [];
  const hasSame = (base: Component): boolean => {
    const found = find(base);
    return found !== undefined && placeKey(found.at) === placeKey(at);
  };
  const definingBase = [...ancestry(component.base)].findLast(hasSame);
  if (definingBase) return [paragraph("Inherited from ", code(definingBase.name), ", at ", place(at), ".")];
  return at.source === component.declaration.file.source ? [] : [writtenAt(at)];
}

function fieldAt(table: LuaTable | undefined, [key, ...rest]: KeyPath): Field | undefined {
  const field = table?.field(key);
  return rest.length > 0 ? fieldAt(asTable(field?.value), rest) : field;
}

const valueOf = ({ value, at }: Field): Phrase =>
  code(typeof value === "string" ? `"${value}"` : (toText(value) ?? textOf(at)));

/** Lists the fields that `merged` has and `own` lacks. Tables come first, since they say most about the lights. */
export function inheritedFields(merged: LuaTable, own: LuaTable): ProseBlock[] {
  const isTable = ({ value }: Field): number => Number(value instanceof LuaTable);
  const fields = merged
    .fields()
    .filter(({ key }) => !own.field(key) && key !== NO_INHERIT && !toText(key)?.startsWith("_"))
    .sort((a, b) => isTable(b) - isTable(a));
  const list = shortList(fields, (field) => [
    code(toText(field.key) ?? "?"),
    ...(isTable(field) ? [] : [": ", valueOf(field)]),
    " from ",
    place(keyPlace(field)),
  ]);
  return list.length > 0 ? [paragraph("Inherits:"), ...list] : [];
}

/** Says what a field overrides: a value of the equipment entry named by `Inherit`, or else of the base component. */
export function overriddenBy({ field, localPath, entry, owners: [owner] }: WrittenField): ProseBlock[] {
  if (!owner || entry !== owner.entry) return [];
  const { base, declaration, inherited } = owner.component;
  const inEntries = declaration.lineage?.slice(1).map((table) => fieldAt(table, localPath)) ?? [];
  const inEntry = inEntries.find(Boolean);
  // An entry has keys of its own, such as Name, that are not its component's.
  const inBase = declaration.table.field(localPath[0]) && fieldAt(base?.inherited, localPath);
  const overridden = inEntry ?? inBase;
  if (!overridden || ["Base", "Name"].includes(localPath.join())) return [];
  const where = [place(keyPlace(overridden)), "."];
  const areStrings = [overridden, field].every(({ value }) => typeof value === "string");
  if (!inEntry && localPath.join() === "StateMap" && areStrings)
    return [paragraph("Comes after ", valueOf(overridden), " from ", ...where)];
  if (!(overridden.value instanceof LuaTable)) return [paragraph("Replaces ", valueOf(overridden), " from ", ...where)];
  const isMode = !inEntry && localPath[0] === "Inputs" && localPath.length >= 3;
  const own = asTable(field.value);
  if (!own || isMode || own.get(NO_INHERIT)) return [paragraph("Replaces the table from ", ...where)];
  const merged = asTable(fieldAt(entry && inEntry ? entry.table : inherited, localPath)?.value);
  return [paragraph("Is merged with the table from ", ...where), ...(merged ? inheritedFields(merged, own) : [])];
}
