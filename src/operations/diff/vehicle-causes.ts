// Describes how two versions of a vehicle differ. Equipment is matched by name and content rather than by index,
// since one new entry renumbers all later ones.
import { groupBy } from "../../base/collections.js";
import { placeKey, type Span } from "../../base/source.js";
import { count, exactText } from "../../base/text.js";
import { propertiesOf, toJson } from "../../emitter/json-values.js";
import type { LuaTable } from "../../lua/table.js";
import { COMPONENT_LISTS, EQUIPMENT_KINDS, type EquipmentKind, OVERRIDES } from "../../photon/equipment.js";
import type { Unit } from "../../project/analysis.js";
import type { Component } from "../../resolver/component.js";
import { type EntryValues, entryValues } from "../../resolver/entry-values.js";
import type { Category, Entry, Selection } from "../../resolver/vehicle.js";
import { type Cause, placeAlong } from "./causes.js";
import type { ChangeTopic } from "./types.js";
import { type Difference, differences, onBoth, pairUp, renamesAmong, type Side, type Sides } from "./differences.js";
import { be, keyChange, keyText, listed, motionText, nowAndWas, quoted, valueText } from "./wording.js";

type VehicleUnit = NonNullable<Unit["vehicle"]>;

/** Compares the components of two entries, and gives the causes that lie in the entry itself. */
export type EntryComparer = (components: Sides<Component>) => Cause[];

const ENTRY_NOUNS: Record<EquipmentKind, string> = {
  Components: "component",
  Props: "prop",
  BodyGroups: "body group",
  SubMaterials: "sub-material",
  InteractionSounds: "interaction sound",
  Bones: "bone",
  Properties: "Properties",
};
const LISTS = [...EQUIPMENT_KINDS, ...COMPONENT_LISTS];

const BONE_PARTS = ["position", "angle", "scale"];
/** A change that is repeated this often, as in every livery of a car, is reported once. */
const MANY = 4;

function valueAt(entry: Entry, key: keyof EntryValues): string | undefined {
  const value = entryValues(entry)[key];
  return value === undefined ? undefined : valueText(toJson(value));
}

/** Entries of one kind share their noun: `body groups "a" and "b"`. */
function entryNames(entries: readonly Entry[]): string[] {
  return [...groupBy(entries, ({ kind }) => kind)].map(([kind, members]) => {
    const noun = ENTRY_NOUNS[kind];
    const names = [...new Set(members.flatMap((entry) => valueAt(entry, "target") ?? []))];
    return names.length > 0 ? `${noun}${names.length > 1 ? "s" : ""} ${listed(names)}` : noun;
  });
}

const entryName = (entry: Entry): string => entryNames([entry]).join();
const entryContent = ({ kind, table }: Entry): string => kind + JSON.stringify(toJson(table));

function entryText(entry: Entry): string {
  if (entry.kind === "Properties") return `${entryName(entry)} ${valueText(toJson(entry.table))}`;
  const value = valueAt(entry, "setting");
  return entryName(entry) + (value === undefined ? "" : ` set to ${value}`);
}

/** Groups items into sentences: by `looseKey` where at least `MANY` share it, and otherwise by `exactKey`. */
function sentenceGroups<Item>(
  items: readonly Item[],
  looseKey: (item: Item) => string,
  exactKey: (item: Item) => unknown = (item) => item,
): [Item, ...Item[]][] {
  return [...groupBy(items, looseKey).values()]
    .flatMap((group) => (group.length >= MANY ? [group] : [...groupBy(group, exactKey).values()]))
    .filter((group): group is [Item, ...Item[]] => group.length > 0);
}

const andOthers = ({ length }: readonly unknown[]): string =>
  length > 0 ? ` and ${count(length, "other place")}` : "";

const namesText = (...names: (string | undefined)[]): string =>
  quoted(names.flatMap((name) => (name === undefined ? [] : exactText(name))).join(" > "));
const selectionName = ({ choice }: Selection): string => namesText(choice.category, choice.option, choice.variant);
const categoryName = ({ name }: Category): string => namesText(name?.name);

function changeText(difference: Difference): string {
  const key = difference.path.join();
  const [list, bone, number, ...deeper] = difference.path;
  const part = list === "Bones" && deeper.length === 0 ? BONE_PARTS[Number(number) - 1] : undefined;
  if (part) return `the ${part} of bone ${quoted(bone ?? "")} ${nowAndWas(difference)}`;
  const move = key === "Position" || key === "Angles" ? motionText(difference, key === "Position") : undefined;
  return move ?? keyChange(difference);
}

/** One cause for each changed key of a table. Removing a key for which `isPublic` holds is a breaking change. */
export function tableCauses(
  tables: Sides<LuaTable>,
  topic: ChangeTopic,
  except: readonly string[] = [],
  isPublic?: (path: readonly string[]) => boolean,
): Cause[] {
  const all = differences(onBoth(tables, (table) => propertiesOf(table, except)));
  const renames = renamesAmong(all);
  const newNames = new Set(renames.values());
  return all
    .filter((difference) => !newNames.has(difference))
    .map((difference) => {
      const { path } = renames.get(difference) ?? difference;
      return {
        topic: path[0] === "Siren" ? "sirens" : topic,
        message: renames.has(difference)
          ? `${keyText(difference.path)} is now called ${keyText(path.slice(-1))}`
          : changeText(difference),
        breaking: difference.new === undefined && isPublic?.(difference.path),
        ...placeAlong(tables, path, tables.new.at),
      };
    });
}

class VehicleComparison {
  readonly causes: Cause[] = [];
  /** Causes inside entries. A cause that several entries share, through Inherit or a local, is reported once. */
  private readonly shared: { cause: Cause; entry: string; selection: string }[] = [];
  /** Entries that only one side has. */
  private readonly unmatched: { entry: Entry; side: Side; selection: string }[] = [];
  private readonly levels: Sides<Map<Span, LuaTable>>;

  constructor(
    private readonly vehicles: Sides<VehicleUnit>,
    private readonly compareEntries: EntryComparer,
  ) {
    const resolved = onBoth(vehicles, (side) => side.resolved);
    this.levels = onBoth(resolved, ({ levels }) => new Map(levels.map(({ table }) => [table.at, table])));
    const tables = onBoth(resolved, ({ declaration }) => declaration.table);
    const equipment = ["Equipment", "EquipmentSelections", "Livery", ...EQUIPMENT_KINDS];
    this.causes.push(...tableCauses(tables, "other", ["Name", ...equipment]));
    const categories = onBoth(resolved, (side) => side.categories);
    for (const pair of this.match(categories, ["category", "categories"], categoryName)) this.category(pair);
    this.order(categories, "the categories", categoryName, resolved.new.declaration.at);
    this.reportEntries();
  }

  private reportEntries(): void {
    for (const [first, ...others] of sentenceGroups(this.unmatched, ({ entry, side }) => side + entryText(entry))) {
      const has = `${first.side === "new" ? "now" : "no longer"} ${others.length > 0 ? "have" : "has"}`;
      const message = `${first.selection}${andOthers(others)} ${has} the ${entryText(first.entry)}`;
      this.addCause(message, first.entry.at, first.side);
    }
    const changes = sentenceGroups(
      this.shared,
      ({ cause, entry }) => `${entry} ${cause.message}`,
      ({ cause }) => placeKey(cause.at),
    );
    for (const [{ cause, entry, selection }, ...others] of changes)
      this.causes.push({ ...cause, message: `${entry} in ${selection}${andOthers(others)}: ${cause.message}` });
  }

  private addCause(message: string, at: Span, side: Side = "new"): void {
    this.causes.push({ topic: "equipment", message, at, side });
  }

  /** Reports added, removed and renamed categories or selections, and returns the matched pairs. */
  private match<Item extends Category | Selection>(
    lists: Sides<readonly Item[]>,
    nouns: [one: string, several: string],
    nameOf: (item: Item) => string,
  ): Sides<Item>[] {
    const { pairs, added, removed } = pairUp(lists, nameOf);
    const contents = (item: Category | Selection): string[] =>
      "selections" in item
        ? item.selections.map(({ choice }) => namesText(choice.option, choice.variant))
        : entryNames(item.equipment);
    const entriesOf = (item: Category | Selection): Entry[] =>
      "selections" in item ? item.selections.flatMap(entriesOf) : [...item.equipment];
    const startOf = (item: Category | Selection): string | undefined =>
      "selections" in item ? contents(item)[0] : entryNames(item.equipment.slice(0, 1))[0];
    // The liveries of a car all set the same sub-material, so only its value tells them apart.
    const signatureOf = (item: Category | Selection): string =>
      "selections" in item || item.equipment.some(({ kind }) => kind === "Components" || kind === "Props")
        ? contents(item).join()
        : item.equipment.flatMap((entry) => valueAt(entry, "material") ?? []).join();
    // The last key treats an item at the same index and with the same first entry as renamed and edited.
    const placeOf = (item: Item): number => Math.max(lists.old.indexOf(item), lists.new.indexOf(item));
    const renamed = pairUp(
      { old: removed, new: added },
      (item) => entriesOf(item).map(entryContent).join() || item,
      (item) => signatureOf(item) || item,
      (item) => (startOf(item) === undefined ? item : `${placeOf(item)} ${startOf(item)}`),
    );
    for (const { old, new: now } of renamed.pairs)
      this.addCause(`${nouns[0]} ${nameOf(old)} is now called ${nameOf(now)}`, now.at);
    const subject = (items: Item[]): string =>
      `${nouns[Number(items.length > 1)]} ${listed(items.map(nameOf))} ${be(items.length > 1)}`;
    const holds = (item: Item): string => listed(contents(item)) || "nothing in it";
    for (const items of sentenceGroups(renamed.added, holds))
      this.addCause(`${subject(items)} new, ${items.length > 1 ? "each " : ""}with ${holds(items[0])}`, items[0].at);
    for (const items of sentenceGroups(renamed.removed, () => ""))
      this.addCause(`${subject(items)} gone`, items[0].at, "old");
    return [...pairs, ...renamed.pairs];
  }

  private order<Item>(lists: Sides<readonly Item[]>, what: string, nameOf: (item: Item) => string, at: Span): void {
    const names = onBoth(lists, (list) => new Set(list.map(nameOf)));
    const common = onBoth(names, (side) => [...side].filter((name) => names.old.has(name) && names.new.has(name)));
    if (common.old.join() !== common.new.join())
      this.addCause(`${what} are now in the order ${listed(common.new)}`, at);
  }

  /** Compares the keys of a category or a selection other than its name and its lists. */
  private level(pair: Sides<Category | Selection>, name: string): void {
    const [old, now] = [this.levels.old.get(pair.old.at), this.levels.new.get(pair.new.at)];
    if (!old || !now) return;
    const except = ["Category", "Options", "Option", "Variants", "Variant", ...LISTS];
    for (const cause of tableCauses({ old, new: now }, "equipment", except))
      this.causes.push({ ...cause, message: `${name}: ${cause.message}` });
  }

  private category(pair: Sides<Category>): void {
    const name = `category ${categoryName(pair.new)}`;
    const selections = onBoth(pair, (side) => side.selections);
    const choiceName = ({ choice }: Selection): string => namesText(choice.option, choice.variant);
    const pairs = this.match(selections, [`in ${name}, option`, `in ${name}, options`], choiceName);
    const [old, now] = [selections.old[0], selections.new[0]];
    if (old && now && !pairs.some((sides) => sides.old === old && sides.new === now))
      this.addCause(`${name} now starts with ${choiceName(now)}, was ${choiceName(old)}`, now.at);
    else this.order(selections, `the options of ${name}`, choiceName, pair.new.at);
    this.level(pair, name);
    for (const sides of pairs) this.selection(sides);
  }

  private selection(pair: Sides<Selection>): void {
    // Photon 2 makes a hidden category of the lists that stand on the vehicle itself.
    const isOwn = pair.new.at === this.vehicles.new.resolved.declaration.table.at;
    const selection = isOwn ? "the vehicle" : selectionName(pair.new);
    this.level(pair, selection);
    const keyed = (key: keyof EntryValues) => (entry: Entry) => {
      const value = entryValues(entry)[key];
      return value === undefined ? entry : entry.kind + JSON.stringify(toJson(value));
    };
    const { pairs, added, removed } = pairUp(
      onBoth(pair, ({ equipment }) => equipment),
      entryContent,
      keyed("name"),
      (entry) => entryName(entry) + JSON.stringify(toJson(entryValues(entry).position)),
      entryName,
      keyed("position"),
      keyed("material"),
    );
    for (const entry of added) this.unmatched.push({ entry, side: "new", selection });
    for (const entry of removed) this.unmatched.push({ entry, side: "old", selection });
    for (const entries of pairs)
      for (const cause of this.entry(entries)) this.shared.push({ cause, entry: entryName(entries.old), selection });
  }

  private entry(entries: Sides<Entry>): Cause[] {
    const tables = onBoth(entries, ({ table }) => table);
    const [old, now] = [this.vehicles.old.components.get(entries.old), this.vehicles.new.components.get(entries.new)];
    // If the entry now names another component, comparing the two would list nearly everything.
    if (!old || !now || entryName(entries.old) !== entryName(entries.new))
      return tableCauses(tables, "equipment", ["Inherit"]);
    return [
      ...tableCauses(tables, "equipment", ["Inherit", ...Object.values(OVERRIDES).flat()]),
      ...this.compareEntries({ old, new: now }),
    ];
  }
}

export const vehicleCauses = (vehicles: Sides<VehicleUnit>, compareEntries: EntryComparer): Cause[] =>
  new VehicleComparison(vehicles, compareEntries).causes;
