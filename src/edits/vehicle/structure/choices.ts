// The kinds that add, duplicate, rename and remove a vehicle's categories, options and variants.
import { decode, encode, exactText } from "../../../base/text.js";
import type { Edit } from "../../../diagnostics/problem.js";
import type { ChoiceRequest } from "../../../playback/structure-requests.js";
import { type Entry, isMounted, type Vehicle } from "../../../resolver/vehicle.js";
import { type ListedItem, listedIn } from "../../../resolver/vehicle/levels.js";
import {
  copyOf,
  type FieldChange,
  list,
  type LuaData,
  record,
  replaceValue,
  setFields,
  syntaxOf,
  valueText,
  writtenValue,
} from "../../lua-text/index.js";
import { type Refusable, type Refusal, refusal } from "../../refusal.js";
import type { EditContext, Plan } from "../handler.js";
import {
  appendChoice,
  type Choice,
  childLevelOf,
  childNamed,
  entriesOf,
  findChoice,
  FIRST_OPTION,
  levelOf,
  listKeyOf,
  nameOfChoice,
  namesOf,
  newChoice,
} from "./choice-paths.js";
import { planRemoval } from "./dependents.js";
import { allEdits, ENTRY_KEYS, insertCopy, LEVEL_KEYS, removeItem } from "./lists.js";

type Request<Kind extends ChoiceRequest["kind"]> = Extract<ChoiceRequest, { kind: Kind }>;

const selected = ([category = "", option, variant]: readonly string[]): NonNullable<Plan["createdChoice"]> => ({
  category,
  ...(option !== undefined && { option }),
  ...(variant !== undefined && { variant }),
});

function planned(edits: Refusable<Edit[]>, rest: Omit<Plan, "edits">): Refusable<Plan> {
  return edits.ok ? { ok: true, value: { edits: edits.value, changesOptions: true, ...rest } } : edits;
}

function whyTaken(parent: Choice, name: string): Refusal | undefined {
  const other = childNamed(parent, name);
  return (
    other &&
    refusal(
      "collision",
      `${nameOfChoice(parent)} already has ${nameOfChoice(other)}. Choose another name`,
      other.name?.at,
    )
  );
}

/** The first of `stem2`, `stem3` and so on that is free. */
function numbered(stem: string, isTaken: (name: string) => boolean): string {
  let number = 2;
  while (isTaken(stem + number)) number++;
  return stem + number;
}

/** An option with variants has no lists of its own, so the option as it is written becomes the first variant. */
function planFirstVariants(option: Choice, name: string, lists: Record<string, LuaData>): Refusable<Plan> {
  const { table } = option;
  const { source } = table.at;
  const written = writtenValue(table, "Option");
  const member = written && syntaxOf(source).memberAt(written);
  if (!written || member?.table?.start !== table.at.start)
    return refusal("computed", "this option needs a name in its own table before it can have variants", option.at);
  const first = name === FIRST_OPTION ? "Default" : FIRST_OPTION;
  const renamed = [
    { at: source.span(member.start, member.keyEnd), text: "Variant" },
    { at: written, text: valueText(first, written) },
  ];
  const variants = list([copyOf(table.at, renamed), newChoice(3, [name], lists)]);
  const edits = [replaceValue(table.at, record({ Option: copyOf(written), Variants: variants }))];
  return planned({ ok: true, value: edits }, {});
}

/** Adds the choices called `names` below `parent`, each inside the one before it. */
export function planNewChoices(
  vehicle: Vehicle,
  parent: Choice,
  names: readonly string[],
  lists: Record<string, LuaData>,
): Refusable<Plan> {
  if (parent.depth === 2 && parent.children.length === 0 && parent.selections.length > 0)
    return planFirstVariants(parent, names[0] ?? "", lists);
  return planned(appendChoice(vehicle, parent, names, lists), {});
}

export function planAddChoice({ to, name }: Request<"add-choice">, { vehicle }: EditContext): Refusable<Plan> {
  const found = findChoice(vehicle, to);
  if (!found.ok) return found;
  const parent = found.value;
  if (parent.depth === 3) return refusal("invalid", "a variant cannot have variants of its own", parent.at);
  const plan = whyTaken(parent, name) ?? planNewChoices(vehicle, parent, [name], {});
  const names = [...namesOf(parent), name, ...(childLevelOf(parent).noun === "category" ? [FIRST_OPTION] : [])];
  return plan.ok ? { ok: true, value: { ...plan.value, createdChoice: selected(names) } } : plan;
}

function findListed(
  vehicle: Vehicle,
  request: Exclude<ChoiceRequest, { kind: "add-choice" }>,
): Refusable<{ choice: Choice; parent: Choice; item: ListedItem }> {
  const found = findChoice(vehicle, request.choice);
  if (!found.ok) return found;
  const choice = found.value;
  const { parent } = choice;
  const item = parent && listedIn(parent.table, listKeyOf(vehicle, parent), choice.table);
  return item
    ? { ok: true, value: { choice, parent, item } }
    : refusal("computed", `code makes ${nameOfChoice(choice)}`, choice.at);
}

/** A Name can be used only once. A copy keeps none, except a new one for an entry that another of the copies hangs on. */
function withoutNames(vehicle: Vehicle, entries: readonly Entry[]): Refusable<Edit[]>[] {
  const parentOf = (entry: Entry): string | undefined => (isMounted(entry) ? entry.placement.parent?.value : undefined);
  const taken = new Set(vehicle.equipment.map(({ name }) => name?.name));
  const parents = new Set(entries.map(parentOf));
  const renamed = new Map<string | undefined, string>();
  for (const { name } of entries.filter(isMounted)) {
    if (!name || !parents.has(name.name)) continue;
    const fresh = numbered(`${name.name}_`, (candidate) => taken.has(candidate));
    taken.add(fresh);
    renamed.set(name.name, fresh);
  }
  return entries.map((entry) => {
    const changes: FieldChange[] = entry.name
      ? [["Name", isMounted(entry) ? renamed.get(entry.name.name) : undefined]]
      : [];
    const parent = renamed.get(parentOf(entry));
    return setFields(entry.own, parent === undefined ? changes : [...changes, ["Parent", parent]], ENTRY_KEYS);
  });
}

const setName = (choice: Choice, name: string): Refusable<Edit[]> =>
  setFields(choice.table, [[levelOf(choice).nameKey, encode(name)]], LEVEL_KEYS);

export function planDuplicateChoice(request: Request<"duplicate-choice">, { vehicle }: EditContext): Refusable<Plan> {
  const found = findListed(vehicle, request);
  if (!found.ok) return found;
  const { choice, parent, item } = found.value;
  const stem = `${choice.name ? decode(choice.name.name) : levelOf(choice).nameKey} `;
  const name = request.name ?? numbered(stem, (candidate) => childNamed(parent, candidate) !== undefined);
  const entries = entriesOf(choice);
  const edits =
    whyTaken(parent, name) ?? insertCopy(item, allEdits([setName(choice, name), ...withoutNames(vehicle, entries)]));
  return planned(edits, { added: entries.length, createdChoice: selected([...namesOf(parent), name]) });
}

export function planRenameChoice(request: Request<"rename-choice">, { vehicle }: EditContext): Refusable<Plan> {
  const found = findListed(vehicle, request);
  if (!found.ok) return found;
  const { choice, parent } = found.value;
  if (choice.name && exactText(choice.name.name) === request.name) return { ok: true, value: { edits: [] } };
  const edits = whyTaken(parent, request.name) ?? setName(choice, request.name);
  const uses = vehicle.levels.filter(
    ({ table }) => table.at.start === choice.at.start && table.at.source === choice.at.source,
  );
  if (uses.length > 1) return refusal("shared", `this text also makes another ${levelOf(choice).noun}`, choice.at);
  return planned(edits, { createdChoice: selected([...namesOf(parent), request.name]) });
}

export function planRemoveChoice(request: Request<"remove-choice">, { vehicle }: EditContext): Refusable<Plan> {
  const found = findListed(vehicle, request);
  if (!found.ok) return found;
  const { choice, parent, item } = found.value;
  if (parent.depth > 0 && parent.children.length === 1) {
    const reason = `${nameOfChoice(parent)} needs at least one ${levelOf(choice).noun}. Remove the whole ${levelOf(parent).noun} instead`;
    return refusal("invalid", reason, choice.at);
  }
  const plan = planRemoval(vehicle, entriesOf(choice), removeItem(item, false), choice.at);
  return plan.ok ? { ok: true, value: { ...plan.value, changesOptions: true } } : plan;
}
