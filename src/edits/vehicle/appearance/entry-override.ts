// Changes one value that an entry lays over its component's, and keeps the value of the entries that inherit from it.
import { contains, textOf } from "../../../base/source.js";
import { success } from "../../../base/result.js";
import type { Edit } from "../../../diagnostics/problem.js";
import type { Field, LuaTable } from "../../../lua/table.js";
import { asTable, toText, Triple } from "../../../lua/values.js";
import type { Component } from "../../../resolver/component.js";
import { asEntries } from "../../../resolver/property.js";
import { type Entry, inheritedTablesOf, type Vehicle } from "../../../resolver/vehicle.js";
import { overridesIn } from "../../../resolver/vehicle/appearance-keys.js";
import { call, copyOf, type Key, keyed, list, type LuaData } from "../../lua-text/data.js";
import { insertItems, setFields } from "../../lua-text/index.js";
import { type Refusable, refusal } from "../../refusal.js";
import type { EditContext, Plan } from "../handler.js";
import { clearTable, joinEdits } from "./table-edits.js";

export type OverrideKey = "States" | "Options" | "Phase" | "Siren";

/** The slots of States, or the entries of Options. Phase and Siren are one value, under their own key. */
type Values = Map<Key, LuaData>;

export interface Target {
  entry: Entry;
  component: Component;
}

export function findTarget(context: EditContext, number: number): Refusable<Target> {
  const found = context.find({ entry: number });
  if (!found.ok) return found;
  const [entry, component] = [found.value, context.components().get(found.value)];
  return component?.base && !component.isPartial
    ? success({ entry, component })
    : refusal("missing-base", "this entry's component is not found. Add its addon with --library", entry.at);
}

function dataOf({ value, at }: Field): LuaData {
  if (typeof value !== "object") return value;
  if (value instanceof Triple) return call(value.kind, value.xyz);
  const fields = asTable(value)?.fields();
  return fields ? list(fields.map(dataOf)) : (toText(value) ?? copyOf(at));
}

/** Text that is equal for equal values. Photon 2 takes a list of one value as that value. */
function comparable(data: LuaData | undefined): string {
  if (typeof data !== "object") return JSON.stringify(data ?? null);
  if (data.kind === "copy") return textOf(data.at);
  if (data.kind === "code") return data.text;
  return (data.kind === "call" ? data.args : data.fields.map(([, item]) => item)).map(comparable).join();
}

const isSame = (a: LuaData | undefined, b: LuaData | undefined): boolean => comparable(a) === comparable(b);
const isTable = (key: OverrideKey): boolean => key === "States" || key === "Options";

function valuesIn(table: LuaTable | undefined, key: OverrideKey): Values {
  const field = table && overridesIn(table)[key]?.field;
  const fields = isTable(key) ? (asEntries(field?.value) ?? []) : field?.value === false ? [] : [field];
  return new Map(fields.flatMap((one) => (one && typeof one.key !== "object" ? [[one.key as Key, dataOf(one)]] : [])));
}

/** Writes the changes to States or Options. `shown` is every value that the entry has afterwards. */
function writeTable({ own }: Entry, key: OverrideKey, values: Values, shown: Values): Refusable<Edit[]> {
  const field = overridesIn(own)[key]?.field;
  const [table, written] = [asTable(field?.value), valuesIn(own, key)];
  if (values.size === 0) return clearTable(own, key);
  const isList = key === "States" && [...shown.keys()].every((slot) => Number(slot) >= 1 && Number(slot) <= shown.size);
  const slots = [...shown].sort(([a], [b]) => Number(a) - Number(b));
  // A table from a local may serve other entries too, so this entry gets one of its own.
  if (!table || table.isEmpty || !contains(own.at, table.at))
    return setFields(own, [[key, isList ? list(slots.map(([, state]) => state)) : keyed([...values])]]);
  const changes = [...new Set([...written.keys(), ...values.keys()])]
    .filter((part) => !isSame(written.get(part), values.get(part)))
    .map((part) => [part, values.get(part)] as const);
  if (!isList || table.fields().some(({ keyAt }) => keyAt)) return setFields(table, changes);
  const replaced = changes.filter(([slot]) => written.has(slot));
  const appended = replaced.length < changes.length ? slots.slice(written.size).map(([, state]) => state) : [];
  return joinEdits([setFields(table, replaced), appended.length > 0 ? insertItems(table, appended) : success([])]);
}

interface Written {
  edits: Edit[];
  /** What the entry passes on to those that inherit from it. */
  passed: Values;
}

/** Gives an entry the `wanted` values, by adding to `own` those that it would not inherit. */
function write(
  { entry, component }: Target,
  key: OverrideKey,
  { wanted, own, fromParent }: Record<"wanted" | "own" | "fromParent", Values>,
): Refusable<Written> {
  const inherited = new Map([...valuesIn(component.base?.inherited, key), ...fromParent]);
  const unwanted = key === "States" ? [] : [...inherited.keys()].filter((part) => !wanted.has(part));
  if (unwanted.length > 0) {
    // A false hides the inherited key. Photon 2 has no way to hide one option among several.
    if (wanted.size > 0) {
      const reason = `entry ${entry.index} would get this option through Inherit, and Photon 2 cannot leave out one inherited option. Give that entry a value for it first`;
      return refusal("shared", reason, entry.at);
    }
    const edits = setFields(entry.own, [[key, false]]);
    return edits.ok ? success({ edits: edits.value, passed: new Map() }) : edits;
  }
  const values = new Map(own);
  for (const [part, value] of wanted)
    if (!values.has(part) && !isSame(inherited.get(part), value)) values.set(part, value);
  const isUnchanged = (before: Values): boolean =>
    before.size === values.size && [...values].every(([part, value]) => isSame(before.get(part), value));
  const edits = isUnchanged(valuesIn(entry.own, key))
    ? success([])
    : isTable(key)
      ? writeTable(entry, key, values, wanted)
      : setFields(entry.own, [[key, values.get(key)]]);
  // A new list of States names every slot.
  const passed = new Map([...fromParent, ...(key === "States" && values.size > 0 ? wanted : values)]);
  return edits.ok ? success({ edits: edits.value, passed }) : edits;
}

/** The entry's own values with one of them set, or removed. A list of States goes once it says nothing new. */
function ownValues(own: Values, key: OverrideKey, part: Key, value: LuaData | undefined, inherited: Values): Values {
  const values = new Map(own);
  if (value !== undefined) return values.set(part, value);
  values.delete(part);
  if (key !== "States") return values;
  if ([...values].every(([slot, state]) => isSame(inherited.get(slot), state))) return new Map();
  const restored = inherited.get(part);
  return restored !== undefined && own.has(part) ? values.set(part, restored) : values;
}

function parentOf(vehicle: Vehicle, entry: Entry): Entry | undefined {
  const parent = inheritedTablesOf(vehicle, entry)[1];
  return vehicle.entries.find(({ own }) => own === parent);
}

/** Sets one slot or option, or the whole key. An undefined `value` brings back the component's own. */
export function planOverride(
  context: EditContext,
  target: Target,
  key: OverrideKey,
  { part = key, value }: { part?: Key; value: LuaData | undefined },
): Refusable<Plan> {
  const { vehicle } = context;
  const { entry, component } = target;
  const ofComponent = valuesIn(component.base?.inherited, key);
  const wanted = valuesIn(component.inherited, key);
  const parent = parentOf(vehicle, entry);
  const fromParent = valuesIn(parent?.table, key);
  // One inherited option among several cannot be left out, so a reset goes back only as far as the parent's value.
  const isKept = key === "Options" && value === undefined && !ofComponent.has(part) && wanted.size > 1;
  if (isKept && parent && fromParent.has(part) && !valuesIn(entry.own, key).has(part))
    return refusal(
      "shared",
      `this option comes from entry ${parent.index} through Inherit. Reset it there first`,
      parent.at,
    );
  const next = value ?? (isKept ? fromParent : ofComponent).get(part);
  if (next === undefined) wanted.delete(part);
  else wanted.set(part, next);
  const inherited = new Map([...ofComponent, ...fromParent]);
  const own = ownValues(valuesIn(entry.own, key), key, part, value, inherited);
  if (value === undefined && !isSame(own.get(part), next)) own.delete(part);
  const written = write(target, key, { wanted, own, fromParent });
  if (!written.ok) return written;

  const edits = [...written.value.edits];
  const expected = new Map([[entry, wanted]]);
  for (const [heir, its] of context.components()) {
    const depth = inheritedTablesOf(vehicle, heir).indexOf(entry.own);
    if (depth < 1) continue;
    const kept = valuesIn(its.inherited, key);
    expected.set(heir, kept);
    if (depth > 1 || overridesIn(heir.own)[key]?.field.value === false) continue;
    const values = { wanted: kept, own: valuesIn(heir.own, key), fromParent: written.value.passed };
    const override = write({ entry: heir, component: its }, key, values);
    if (!override.ok) return override;
    edits.push(...override.value.edits);
  }

  return success({
    edits,
    changed: [...expected.keys()].map((one) => ({ entry: one, keys: [key] })),
    verify(after) {
      for (const [one, values] of expected) {
        const successor = after.successorOf(one);
        const actual = valuesIn(successor && after.components().get(successor)?.inherited, key);
        // A slot that the component does not have is never read.
        const parts = [...values.keys(), ...(key === "States" ? [] : actual.keys())];
        if (parts.every((each) => isSame(values.get(each), actual.get(each)))) continue;
        const reason =
          one === entry
            ? `this entry would get other ${key} than you chose, because more than its own lines set them`
            : `entry ${one.index} inherits from this one, and its ${key} would change too`;
        return refusal("other-change", reason, one.at);
      }
      return undefined;
    },
  });
}
