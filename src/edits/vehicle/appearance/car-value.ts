// Finds and writes a value that equipment sets on the car: a sub-material, a body group or the skin.
import type { Model } from "../../../assets/mdl.js";
import { success, valueOf } from "../../../base/result.js";
import type { Edit } from "../../../diagnostics/problem.js";
import { keyPlace, type LuaTable } from "../../../lua/table.js";
import { asTable } from "../../../lua/values.js";
import { SHORTHANDS } from "../../../photon/equipment.js";
import type { NameOrIndex } from "../../../resolver/settings.js";
import type { Entry, Selection, Vehicle } from "../../../resolver/vehicle.js";
import { carKeysIn, listOwnerOf } from "../../../resolver/vehicle/appearance-keys.js";
import { resolveOption } from "../../../scene/body-groups.js";
import { slotOf } from "../../../scene/paint.js";
import type { PreviewInput } from "../../../scene/preview-input.js";
import { type Key, keyed, list, type LuaData, record } from "../../lua-text/data.js";
import { insertItems, removeWritten, setFields } from "../../lua-text/index.js";
import { type Refusable, refusal } from "../../refusal.js";
import type { EditContext, Plan } from "../handler.js";
import { clearTable, holdsComment } from "./table-edits.js";

/** One thing about the car that entries can set. */
export interface CarSetting {
  kind: "SubMaterials" | "BodyGroups" | "Properties";
  /** The slot or the body group, as a new entry names it. For the skin, the key in Properties. */
  part: Key;
  /** Whether an entry sets it. */
  isSetBy(entry: Entry): boolean;
}

export const carModelOf = (input: PreviewInput): Model | undefined =>
  input.kind === "vehicle" && input.carModel !== undefined ? valueOf(input.assets.model(input.carModel)) : undefined;

export function subMaterialSetting(model: Model | undefined, slot: NameOrIndex): CarSetting {
  const identity = (key: NameOrIndex | undefined): unknown => (model ? slotOf(model, key, true) : key);
  const isSetBy = (entry: Entry): boolean =>
    entry.kind === "SubMaterials" && identity(entry.slot?.value) === identity(slot);
  return { kind: "SubMaterials", part: slot, isSetBy };
}

export function bodyGroupSetting(model: Model | undefined, group: NameOrIndex): CarSetting {
  const identity = (key: NameOrIndex | undefined): unknown => resolveOption(model, key, 0).group;
  const isSetBy = (entry: Entry): boolean =>
    entry.kind === "BodyGroups" && identity(entry.group?.value) === identity(group);
  return { kind: "BodyGroups", part: group, isSetBy };
}

export const SKIN_SETTING: CarSetting = {
  kind: "Properties",
  part: "Skin",
  isSetBy: (entry) => entry.kind === "Properties" && entry.skin !== undefined,
};

export const shownSelections = (context: EditContext): Selection[] =>
  context.vehicle.categories.flatMap((category) => context.shown(category) ?? []);

export interface Setter {
  entry: Entry;
  selection: Selection;
}

/** The entry that decides a value. Photon 2 applies the categories in order, and the vehicle's own lists last. */
export const setterOf = (shown: readonly Selection[], setting: CarSetting): Setter | undefined =>
  shown
    .flatMap((selection) => selection.equipment.map((entry) => ({ entry, selection })))
    .findLast(({ entry }) => setting.isSetBy(entry));

/** Replaces or removes the value where it is written. */
function rewrite(
  vehicle: Vehicle,
  { entry, selection }: Setter,
  { kind, part }: CarSetting,
  value?: LuaData,
): Refusable<Edit[]> {
  const [owner, shorthand] = [listOwnerOf(vehicle, selection), SHORTHANDS[kind]];
  if (!shorthand) {
    const isEmptied = value === undefined && entry.own.fields().length === 1;
    return isEmptied ? clearTable(owner, kind) : setFields(entry.own, [[part, value]]);
  }
  const keys = carKeysIn(owner);
  const entries = keys[kind]?.value;
  const field = entries
    ?.fields()
    .find((one) => one.value === entry.own || (entry.form === "short" && one.at === entry.at));
  if (!entries || !field) return setFields(owner, [["Livery", value]]);
  if (value === undefined && entries.fields().length === 1) return clearTable(owner, kind);
  if (value === undefined) return removeWritten([keyPlace(field)]);
  return entry.form === "short"
    ? setFields(entries, [[field.key as Key, value]])
    : setFields(entry.own, [[shorthand.value, value]]);
}

/** Adds the value in the form that its list uses. */
function add(owner: LuaTable, isVehicle: boolean, { kind, part }: CarSetting, value: LuaData): Refusable<Edit[]> {
  const [entries, shorthand] = [carKeysIn(owner)[kind]?.value, SHORTHANDS[kind]];
  const written = entries?.fields() ?? [];
  // Photon 2 also applies the vehicle's own SubMaterials as pairs of a slot and a name.
  const isShort =
    written.length > 0
      ? written.every(({ keyAt, value: one }) => keyAt && !asTable(one))
      : isVehicle && kind === "SubMaterials";
  if (!shorthand || isShort)
    return entries ? setFields(entries, [[part, value]]) : setFields(owner, [[kind, keyed([[part, value]])]]);
  const item = record({ [shorthand.key]: part, [shorthand.value]: value });
  return entries ? insertItems(entries, [item]) : setFields(owner, [[kind, list([item])]]);
}

export interface CarChange {
  /** The number of the category that gets a value which nothing sets yet. */
  category: number | undefined;
  /** Undefined removes the entry that decides the value. */
  value: LuaData | undefined;
  /** Whether an entry has the new value. */
  isResult(entry: Entry): boolean;
}

/** Writes into the shown option that sets the value, or else into that of the category, or else onto the vehicle. */
export function planCarValue(context: EditContext, setting: CarSetting, change: CarChange): Refusable<Plan> {
  const { vehicle } = context;
  const { category, value } = change;
  const setter = setterOf(shownSelections(context), setting);
  const vehicleKeys = setting.kind === "SubMaterials" ? ["Livery"] : [];
  const unmet = refusal(
    "computed",
    "other code decides this value, so writing it here would not change it",
    setter?.entry.at,
  );
  if (setter) {
    const { entry } = setter;
    const edits = rewrite(vehicle, setter, setting, value);
    if (!edits.ok) return edits;
    // A Properties table is an entry for as long as it is written.
    const owner = listOwnerOf(vehicle, setter.selection);
    const stays = entry.form === "single" && (entry.own.fields().length > 1 || holdsComment(owner, setting.kind));
    const isRemoved = value === undefined && !stays;
    if (isRemoved) return success({ edits: edits.value, removed: [entry], vehicleKeys });
    return success({
      edits: edits.value,
      changed: [{ entry, keys: [SHORTHANDS[setting.kind]?.value ?? String(setting.part)] }],
      vehicleKeys,
      verify(after) {
        const successor = after.successorOf(entry);
        return successor && change.isResult(successor) ? undefined : unmet;
      },
    });
  }
  if (value === undefined) return success({ edits: [] });

  const chosen = category === undefined ? undefined : vehicle.categories[category - 1];
  const selection = chosen && context.shown(chosen);
  if (category !== undefined && !selection)
    return refusal("not-found", `the vehicle has no category ${category} with an option in it`);
  const owner = selection ? listOwnerOf(vehicle, selection) : vehicle.declaration.table;
  const isVehicle = owner === vehicle.declaration.table;
  const edits = add(owner, isVehicle, setting, value);
  if (!edits.ok) return edits;
  const properties = setting.kind === "Properties" ? carKeysIn(owner).Properties?.value : undefined;
  const extended = vehicle.equipment.filter(({ own }) => own === properties);
  return success({
    edits: edits.value,
    added: 1 - extended.length,
    changed: extended.map((entry) => ({ entry, keys: [String(setting.part)] })),
    verify(after) {
      const results = [...after.added, ...extended.flatMap((entry) => after.successorOf(entry) ?? [])];
      return results.some((entry) => setting.isSetBy(entry) && change.isResult(entry)) ? undefined : unmet;
    },
  });
}
