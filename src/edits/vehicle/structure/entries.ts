// The kinds `duplicate` and `remove`, for a component's entry or a prop.
import { contains } from "../../../base/source.js";
import type { Xyz } from "../../../geometry/geometry.js";
import type { Edit } from "../../../diagnostics/problem.js";
import type { DuplicateRequest, RemoveRequest } from "../../../playback/structure-requests.js";
import { type ListedItem, listingOf } from "../../../resolver/vehicle/levels.js";
import {
  call,
  type FieldChange,
  keyed,
  literalOf,
  replaceValue,
  setFields,
  syntaxOf,
  writtenValue,
} from "../../lua-text/index.js";
import { type Refusable, type Refusal, refusal } from "../../refusal.js";
import type { EditContext, MountedEntry, Plan } from "../handler.js";
import { baseOf, type Numbers, numbersOf, numbersWithin } from "../place/frames.js";
import { nameOfEntry } from "../wording.js";
import { planRemoval } from "./dependents.js";
import { allEdits, ENTRY_KEYS, insertAfter, insertCopy, isWrittenAsCall, removeItem } from "./lists.js";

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

/** Whether the entry's table is written in a function, whose locals its list cannot see. */
function isWrittenInHelper({ list }: ListedItem, { own: { at } }: MountedEntry): boolean {
  const { source } = at;
  return syntaxOf(source).nodes.some(({ type, range }) => {
    if (type !== "FunctionDeclaration") return false;
    const body = source.span(...range);
    return contains(body, at) && !contains(body, list.at);
  });
}

/** Writes out what a helper made, with changes. Calling the helper again would give the same entry. */
function insertLiteralCopy(item: ListedItem, entry: MountedEntry, changes: readonly FieldChange[]): Refusable<Edit[]> {
  const data = literalOf(entry.own);
  if (typeof data !== "object" || data.kind !== "table")
    return refusal("computed", "a helper gives this a value that only code can make, so copy it by hand", entry.at);
  const named = new Map([...data.fields.filter(([key]) => key !== undefined), ...changes]);
  const kept = [...named].flatMap(([key, value]) => (value === undefined ? [] : [[key, value] as const]));
  return insertAfter(item, keyed([...data.fields.filter(([key]) => key === undefined), ...kept]));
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
  const isCall = isWrittenAsCall(item.value);
  const isComputed = isCall || isWrittenInHelper(item.value, entry);
  for (const [part, key, name] of [
    ["position", "Position", "Vector"],
    ["angles", "Angles", "Angle"],
  ] as const) {
    if (String(old[part]) === String(numbers[part])) continue;
    const inPlace = !isComputed && changedNumbers(entry, key, name, old[part], numbers[part]);
    if (inPlace) edits.push(...inPlace);
    else fields.push([key, call(name, numbers[part])]);
  }
  const differs = fields.some(([key, data]) => data !== undefined || entry.own.field(key));
  const inserted = (isCall ? differs : isComputed)
    ? insertLiteralCopy(item.value, entry, fields)
    : insertCopy(item.value, allEdits([setFields(entry.own, fields, ENTRY_KEYS), { ok: true, value: edits }]));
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
