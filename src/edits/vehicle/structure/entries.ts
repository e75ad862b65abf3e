// The kinds `duplicate` and `remove`, for a component's entry or a prop.
import type { Xyz } from "../../../geometry/geometry.js";
import type { Edit } from "../../../diagnostics/problem.js";
import type { DuplicateRequest, RemoveRequest } from "../../../playback/structure-requests.js";
import { type ListedItem, listingOf } from "../../../resolver/vehicle/levels.js";
import { call, type FieldChange, replaceValue, setFields, syntaxOf, writtenValue } from "../../lua-text/index.js";
import { type Refusable, type Refusal, refusal } from "../../refusal.js";
import type { EditContext, MountedEntry, Plan } from "../handler.js";
import { baseOf, type Numbers, numbersOf, numbersWithin } from "../place/frames.js";
import { nameOfEntry } from "../wording.js";
import { planRemoval } from "./dependents.js";
import { allEdits, ENTRY_KEYS, insertCopy, removeItem } from "./lists.js";

function findListing({ vehicle }: EditContext, entry: MountedEntry): Refusable<ListedItem> {
  const item = listingOf(vehicle, entry);
  return item ? { ok: true, value: item } : refusal("computed", `code lists ${nameOfEntry(entry)}`, entry.at);
}

export const whyVirtual = (context: EditContext, entry: MountedEntry): Refusal | undefined =>
  context.components().get(entry)?.isVirtual
    ? refusal("virtual", `${nameOfEntry(entry)} is virtual: it has no model of its own, so it has no place`, entry.at)
    : undefined;

/** Changes just the numbers that differ in a written `Vector( )` or `Angle( )`. Undefined for any other form. */
function changedNumbers({ own }: MountedEntry, key: string, name: string, old: Xyz, wanted: Xyz): Edit[] | undefined {
  const at = writtenValue(own, key);
  const node = at && syntaxOf(at.source).nodeAt(at);
  if (!at || node?.type !== "CallExpression" || node.arguments.length !== 3) return undefined;
  if (node.base.type !== "Identifier" || node.base.name !== name) return undefined;
  // An argument in parentheses keeps them, since its range is what lies inside.
  return node.arguments.flatMap(({ range }, i) =>
    old[i] === wanted[i] ? [] : replaceValue(at.source.span(...range), wanted[i] ?? 0),
  );
}

/** Puts a copy of an entry after it, with new numbers and other `changes`. It has no Name, which must be unique. */
export function planCopy(
  context: EditContext,
  entry: MountedEntry,
  numbers: Numbers,
  changes: readonly FieldChange[] = [],
): Refusable<Plan> {
  const item = findListing(context, entry);
  if (!item.ok) return item;
  const old = numbersOf(entry);
  const fields: FieldChange[] = [["Name", undefined], ...changes];
  const edits: Edit[] = [];
  for (const [part, key, name] of [
    ["position", "Position", "Vector"],
    ["angles", "Angles", "Angle"],
  ] as const) {
    if (String(old[part]) === String(numbers[part])) continue;
    const inPlace = changedNumbers(entry, key, name, old[part], numbers[part]);
    if (inPlace) edits.push(...inPlace);
    else fields.push([key, call(name, numbers[part])]);
  }
  const inserted = insertCopy(
    item.value,
    allEdits([setFields(entry.own, fields, ENTRY_KEYS), { ok: true, value: edits }]),
  );
  return inserted.ok ? { ok: true, value: { edits: inserted.value, added: 1 } } : inserted;
}

export function planDuplicate(request: DuplicateRequest, context: EditContext): Refusable<Plan> {
  const found = context.find(request);
  if (!found.ok) return found;
  const entry = found.value;
  if (!request.position && !request.angles) return planCopy(context, entry, numbersOf(entry));
  const base = whyVirtual(context, entry) ?? baseOf(context, entry);
  return base.ok ? planCopy(context, entry, numbersWithin(base.value, request, numbersOf(entry))) : base;
}

export function planRemove(request: RemoveRequest, context: EditContext): Refusable<Plan> {
  const { vehicle } = context;
  const found = context.find(request);
  if (!found.ok) return found;
  const item = findListing(context, found.value);
  if (!item.ok) return item;
  // Photon 2 needs some list on a vehicle, even an empty one.
  const dropsEmptyList = vehicle.categoriesField !== undefined;
  return planRemoval(vehicle, [found.value], removeItem(item.value, dropsEmptyList));
}
