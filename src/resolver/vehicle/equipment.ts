// Walks a vehicle's categories, options and variants, down to the entries in their lists.
import { GameValue } from "../../lua/game-value.js";
import { type Field, LuaTable } from "../../lua/table.js";
import { asTable, isAngle, isTruthy, isVector, toText } from "../../lua/values.js";
import {
  COMPONENT_LISTS,
  EQUIPMENT_KINDS,
  type EquipmentKind,
  LIVERY_SLOT,
  SHORTHANDS,
} from "../../photon/equipment.js";
import { failsWhenEquipped, IGNORED } from "../../photon/keys/consequences.js";
import { type Consequence, nonFatal, type Shape } from "../../photon/keys/types.js";
import { LEVEL_SHAPES, MENU_SHAPES } from "../../photon/keys/vehicle.js";
import type { Fault, Name } from "../component.js";
import { firstOf, keyName, misspeltKey, Reader, valueName } from "../reader.js";
import { keyAsField, materialSetting } from "../settings.js";
import { bareCategories, bareEntries, bareLevels, faultOf, skippedFields, wrappedIn } from "./braces.js";
import { type EntryDraft, EntryIndex } from "./entry-index.js";
import type {
  Category,
  Entry,
  EquipmentChoice,
  EquipmentOption,
  EquipmentLevel,
  EntryReference,
  Selection,
  VehicleEquipment,
} from "./types.js";

const LIST_KEYS = [...new Set([...EQUIPMENT_KINDS, ...COMPONENT_LISTS])];
const OPTIONS_EXAMPLE = 'Options = { { Option = "Standard", Components = { ... } } }';
const BY_INDEX = nonFatal("the vehicle's entry with that number is fitted here");

type Member = EntryDraft | EntryReference;

const unusedListsOf = (option: LuaTable): Name[] =>
  LIST_KEYS.flatMap((key) => option.field(key) ?? [])
    .filter(({ value }) => asTable(value)?.isEmpty === false)
    .map(keyName);

function hasOwnEquipment(vehicle: LuaTable): boolean {
  const livery = vehicle.lookup("Livery")?.value;
  // The only game value with known text is a MaterialName, which the server does not have.
  if (livery instanceof GameValue ? toText(livery) === undefined : typeof livery === "string") return true;
  return EQUIPMENT_KINDS.some((kind) => asTable(vehicle.lookup(kind)?.value));
}

class EquipmentReader {
  readonly reader = new Reader();
  readonly entryIndex = new EntryIndex(this.reader);
  readonly levels: EquipmentLevel[] = [];
  readonly mentions: EntryReference[] = [];
  /** The equipment of each selection, to be filled from its members once every entry is known. */
  readonly pendingMembers = new Map<Entry[], Member[]>();
  /** The values in lists of entries that are neither a table nor a name. */
  private readonly invalidEntries: { field: Field; kind: EquipmentKind }[] = [];
  /** Whether the equipment menu shows the category that is being read. */
  private isInMenu = false;

  category(field: Field): Category | undefined {
    this.isInMenu = (asTable(asTable(field.value)?.get("Options"))?.fields().length ?? 0) > 1;
    const table = this.level("category", field, '{ Category = "Lightbar", Options = { ... } }');
    if (!table) return undefined;
    const name = valueName(table.lookup("Category"));
    const list = table.lookup("Options");
    const misspelt = list ? undefined : misspeltKey(table, "Options");
    if (misspelt) this.reader.faults.push({ kind: "structure", message: "this category has no Options", ...misspelt });
    else if (!list && !wrappedIn(table, LEVEL_SHAPES.category))
      this.reader.reportMismatch(
        { value: undefined, at: table.at },
        "the Options of this category",
        "a table",
        OPTIONS_EXAMPLE,
      );
    const options = this.listed(this.reader.table(list, "Options"), "option").flatMap(
      (option) => this.option(option, name?.name) ?? [],
    );
    const isVisible = isTruthy(table.lookup("Visible")?.value ?? true);
    return { name, at: table.at, isVisible, options, selections: options.flatMap(({ selections }) => selections) };
  }

  /** The hidden category that Photon 2 makes of the lists and the Livery on the vehicle itself. */
  ownCategory(table: LuaTable): Category | undefined {
    const { at } = table;
    const choice = { category: "Equipment", option: "Default" };
    const members = this.members(table, choice, ["Components"]);
    const livery = table.lookup("Livery");
    if (livery && materialSetting(livery))
      members.push(...this.member({ ...livery, key: LIVERY_SLOT }, "SubMaterials", choice));
    if (members.length === 0) return undefined;
    const selections = [this.selection({ at, choice, variant: undefined }, members)];
    const option = { name: { name: choice.option, at }, at, selections, unusedLists: [] };
    return { name: { name: choice.category, at }, at, isVisible: false, options: [option], selections };
  }

  private level(level: EquipmentLevel["level"], field: Field, example: string): LuaTable | undefined {
    const what = level === "option" ? "an option" : `a ${level}`;
    // Lua can index a Vector or an Angle with any key, so Photon 2 fails on one only as a category, which needs
    // Options.
    if (level !== "category" && (isVector(field.value) || isAngle(field.value))) {
      this.reportMismatch(field, what, IGNORED);
      return undefined;
    }
    const table = this.reader.table(field, what, example);
    if (table) this.levels.push({ level, table, shape: this.shapeOf(level, table) });
    return table;
  }

  private shapeOf(level: EquipmentLevel["level"], table: LuaTable): Shape {
    if (!this.isInMenu) return LEVEL_SHAPES[level];
    return MENU_SHAPES[level === "option" && asTable(table.lookup("Variants")?.value) ? "optionWithVariants" : level];
  }

  private listed(list: LuaTable | undefined, level: "option" | "variant"): Field[] {
    return list && !this.report(bareLevels(list, level)) ? list.fields() : [];
  }

  private option(field: Field, category: string | undefined): EquipmentOption | undefined {
    const table = this.level("option", field, OPTIONS_EXAMPLE);
    if (!table) return undefined;
    const { at } = table;
    const name = valueName(table.lookup("Option"));
    const choice = { category, option: name?.name };
    const variants = this.reader.optional(table.lookup("Variants"));
    const selections = variants
      ? this.listed(variants, "variant").flatMap((variant) => this.variant(variant, choice) ?? [])
      : [this.selection({ at, choice, variant: undefined }, this.members(table, choice, COMPONENT_LISTS))];
    return { name, at, selections, unusedLists: variants ? unusedListsOf(table) : [] };
  }

  private variant(field: Field, option: EquipmentChoice): Selection | undefined {
    const table = this.level("variant", field, 'Variants = { { Variant = "Red", Components = { ... } } }');
    if (!table) return undefined;
    const variant = valueName(table.lookup("Variant"));
    const choice = { ...option, variant: variant?.name };
    return this.selection({ at: table.at, choice, variant }, this.members(table, choice, COMPONENT_LISTS));
  }

  private selection(head: Omit<Selection, "equipment">, members: Member[]): Selection {
    const equipment: Entry[] = [];
    this.pendingMembers.set(equipment, members);
    return { ...head, equipment };
  }

  /** Reads the lists of one option or variant. `componentLists` are the keys that hold components there. */
  private members(owner: LuaTable, choice: EquipmentChoice, componentLists: string[]): Member[] {
    const isOnVehicle = componentLists.length === 1;
    return EQUIPMENT_KINDS.flatMap((kind): Member[] => {
      if (kind === "Properties") {
        const field = owner.lookup(kind);
        const properties = asTable(field?.value);
        if (field && !properties && field.value !== false && !isOnVehicle)
          this.reportMismatch(field, kind, failsWhenEquipped());
        return properties ? [this.entryIndex.add(properties, { kind, form: "single", choice })] : [];
      }
      return (kind === "Components" ? componentLists : [kind]).flatMap((key) => {
        const isLenient = key !== kind || isOnVehicle;
        const list = isLenient ? this.reader.optional(owner.lookup(key)) : this.reader.section(owner, key);
        if (!list || this.report(bareEntries(list, key, kind))) return [];
        if (key !== kind) this.reader.faults.push(...skippedFields(list, key));
        return (key === kind ? list.fields() : list.items()).flatMap((field) => this.member(field, kind, choice));
      });
    });
  }

  report(fault: Fault | undefined): boolean {
    if (fault) this.reader.faults.push(fault);
    return fault !== undefined;
  }

  /**
   * Photon 2 takes each invalid value for an entry's number. It ignores a component that it cannot find, and fails on
   * other kinds.
   */
  reportInvalidEntries(): void {
    for (const { field, kind } of this.invalidEntries) {
      const notFound = kind === "Components" ? IGNORED : failsWhenEquipped();
      this.reportMismatch(
        field,
        `an entry of ${kind}`,
        this.entryIndex.hasIndex(kind, field.value) ? BY_INDEX : notFound,
      );
    }
  }

  private reportMismatch(field: Field, what: string, consequence: Consequence): void {
    const branch = this.reader.branch();
    branch.reportMismatch(field, what, "a table");
    this.reader.faults.push(...branch.faults.map((fault) => faultOf(fault, consequence)));
  }

  private member(field: Field, kind: EquipmentKind, choice: EquipmentChoice): Member[] {
    const { value, at } = field;
    if (value instanceof LuaTable) return [this.entryIndex.add(value, { kind, form: "table", choice })];
    const shorthand = SHORTHANDS[kind];
    if (shorthand) {
      const table = new LuaTable(at);
      table.put({ ...keyAsField(field), key: shorthand.key });
      table.put({ ...field, key: shorthand.value });
      return [this.entryIndex.add(table, { kind, form: "short", choice })];
    }
    if (typeof value !== "string") {
      this.invalidEntries.push({ field, kind });
      return [];
    }
    const mention = { name: value, at, kind };
    this.mentions.push(mention);
    return [mention];
  }
}

export function readEquipment(table: LuaTable): VehicleEquipment {
  const walk = new EquipmentReader();
  const { reader, entryIndex, levels, mentions } = walk;
  const categoriesField = firstOf(table, "EquipmentSelections", "Equipment");
  const list = reader.optional(categoriesField);
  if (list && !walk.report(bareCategories(list))) reader.faults.push(...skippedFields(list, "Equipment"));
  const listed = (list?.items() ?? []).map((field) => walk.category(field));
  const categories = [...listed, walk.ownCategory(table)].filter((category) => category !== undefined);
  walk.reportInvalidEntries();
  const { entries, named } = entryIndex.finish();
  for (const [equipment, members] of walk.pendingMembers) {
    for (const member of members) {
      // Photon 2 resolves a reference by Name only among components.
      const entry =
        "own" in member
          ? entries.get(member)
          : member.kind === "Components" && named.get(member.kind)?.get(member.name);
      if (entry) equipment.push(entry);
    }
  }
  const equipment = [...entries.values()];
  return {
    categories,
    categoriesField,
    isUnequipped: !list && !reader.completeness.isPartial && !hasOwnEquipment(table),
    equipment,
    entries: equipment.filter(({ form }) => form === "table"),
    levels,
    mentions,
    named,
    faults: reader.faults,
    isPartial: reader.completeness.isPartial,
  };
}
