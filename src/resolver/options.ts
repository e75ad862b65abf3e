// Runs the Action of each chosen option on copies of the component's sections, in a transaction that is rolled back.
import type { Span } from "../base/source.js";
import { quote } from "../base/text.js";
import { callValue } from "../lua/calls.js";
import { Halt } from "../lua/machine.js";
import { RunLog } from "../lua/run-log.js";
import { deepCopy, type Field, keyPlace, listOf, LuaTable, nextSerial, recordOf } from "../lua/table.js";
import { copyBeforeRollback } from "../lua/transaction-result.js";
import { Transaction } from "../lua/transaction.js";
import { asTable, type Call, Closure, isAngle, isVector, LuaError, Native, Triple, type Value } from "../lua/values.js";
import { measure } from "../loader/measure.js";
import type { Element, Parts, StateMap } from "./component.js";
import { firstOf, keyName, type Reader } from "./reader.js";
import { slotsOf } from "./state-map.js";

/**
 * The sections that an Action can change in place. Replacing one does nothing, because Photon 2 keeps using the
 * original.
 */
const CHANGED_IN_PLACE: Value[] = ["Inputs", "Patterns", "Segments", "ElementGroups"];
/** The sections that Photon 2 compiles before any Action runs. */
const ALREADY_USED: Value[] = ["Templates", "ElementStates", "States", "Features", "Flags", "Options", "DefineOptions"];
/** The sections that an Action gets as empty tables when the component has none. */
const DEFAULT_TABLES: Value[] = ["SubMaterials", "BodyGroups", "PoseParameters", "Bones", "InputPriorities"];

export interface Compiled {
  name: string;
  data: LuaTable;
  parts: Parts;
  stateMap: StateMap;
}

/** A copy that an Action may change freely. Vectors and angles are copied too, since they change in place. */
function scratchCopy(table: LuaTable): LuaTable {
  const copy = deepCopy(table);
  const detach = (inner: LuaTable): void => {
    for (const field of inner.fields()) {
      if (field.value instanceof Triple)
        inner.put({ ...field, value: new Triple(field.value.kind, [...field.value.xyz]) });
      else if (field.value instanceof LuaTable) detach(field.value);
    }
  };
  detach(copy);
  return copy;
}

function elementTable({ table, template, position, angles, at }: Element): LuaTable {
  const copy = scratchCopy(table);
  if (position) copy.set("LocalPosition", new Triple("Vector", [...position]), at, at);
  if (angles) copy.set("LocalAngles", new Triple("Angle", [...angles]), at, at);
  copy.meta = recordOf({ __index: template && scratchCopy(template.table) }, at);
  return copy;
}

function stateMapTable({ parts, stateMap }: Compiled, at: Span): LuaTable {
  const table = new LuaTable(at);
  for (const element of parts.elements.keys()) {
    const slots = new LuaTable(at);
    for (const [slot, { state, place }] of slotsOf(stateMap, element)) slots.set(slot, state, place.at);
    if (!slots.isEmpty) table.set(element, slots, at);
  }
  return table;
}

/** The value that an Action gets for a key of `self`. */
function sectionFor(key: Value, compiled: Compiled, at: Span): Value {
  if (key === "Name") return compiled.name;
  if (key === "StateMap") return compiled.stateMap.isWritten ? stateMapTable(compiled, at) : undefined;
  if (key === "Elements") {
    const elements = new LuaTable(at);
    for (const element of compiled.parts.elements.values())
      elements.set(element.index, elementTable(element), element.at);
    return elements;
  }
  const value = compiled.data.lookup(key === "DefinedOptions" ? "DefineOptions" : key)?.value;
  if (value instanceof LuaTable) return scratchCopy(value);
  return value ?? (DEFAULT_TABLES.includes(key) ? new LuaTable(at) : undefined);
}

function runAction(action: Closure, self: LuaTable, chosen: Field, reader: Reader): void {
  const { machine } = action;
  const log = new RunLog();
  const list = chosen.value instanceof LuaTable ? scratchCopy(chosen.value) : listOf([chosen.value], chosen.at);
  const given = Array.from({ length: list.length }, (_, i) => list.field(i + 1));
  try {
    const args = [self, ...given.map((field) => field?.value)];
    const spans = [chosen.at, ...given.map((field) => field?.at ?? chosen.at)];
    const outcome = machine.resume(log, () =>
      machine.protect(() => callValue(machine, action, args, chosen.at, spans)),
    );
    if (outcome instanceof LuaError) {
      const related = outcome.at ? [{ at: outcome.at, message: "its Action stops here" }] : [];
      const message = `the option ${quote(keyName(chosen).name)} fails with this value: ${outcome.message}`;
      const help = "compare the value with the option's Arguments";
      reader.faults.push({ kind: "option", at: chosen.at, message, help, related });
    }
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    log.incomplete = true;
  } finally {
    reader.completeness.gameDependency ??= log.gameDependency;
    reader.completeness.isPartial ||= log.incomplete || log.gameDependency !== undefined;
  }
}

function changedElement(element: Element, written: LuaTable | undefined): Element {
  if (!written) return element;
  // Copied, because an Action can put a table of its own file here, which must not be changed.
  const table = written.exactCopy();
  const [position, angles] = [table.get("LocalPosition"), table.get("LocalAngles")];
  table.meta = undefined;
  return {
    ...element,
    table,
    position: isVector(position) ? position.xyz : element.position,
    angles: isAngle(angles) ? angles.xyz : element.angles,
  };
}

/** Returns `self` as the Actions leave it, and `originals`: each section that they first got from `self`. */
function runActions(compiled: Compiled, chosen: Field[], defined: LuaTable, at: Span, reader: Reader): LuaTable {
  const self = new LuaTable(at);
  const originals = new LuaTable(at);
  const loaded = new Set<Value>();
  const loadSection = ({ args: [, key] }: Call): Value => {
    if (key === undefined || loaded.has(key)) return undefined;
    loaded.add(key);
    const value = sectionFor(key, compiled, at);
    originals.set(key, value, at);
    self.set(key, value, compiled.data.lookup(key)?.at ?? at, at);
    return value;
  };
  self.meta = recordOf({ __index: new Native("self", loadSection) }, at);

  for (const option of chosen) {
    const definition = reader.table(defined.field(option.key), "an entry of DefineOptions");
    const action = definition && firstOf(definition, "Action");
    if (action?.value instanceof Closure) {
      if (!reader.checkUnknown(option.value, option.at)) runAction(action.value, self, option, reader);
    } else if (definition)
      reader.reportMismatch(
        action ?? { value: undefined, at: keyPlace(option) },
        `the Action of the option ${quote(keyName(option).name)}`,
        "a function",
      );
  }
  return recordOf({ self, originals }, at);
}

/** The component's table and parts after its options, or undefined when no Action runs. */
export function applyOptions(compiled: Compiled, reader: Reader): Pick<Compiled, "data" | "parts"> | undefined {
  const options = reader.optional(compiled.data.lookup("Options"));
  const defined = options && reader.optional(compiled.data.lookup("DefineOptions"));
  const chosen = options?.fields().filter(({ key }) => defined?.get(key)) ?? [];
  if (!options || !defined || chosen.length === 0) return undefined;

  // The Actions belong to a file that other components share, so their changes to that file's state are rolled back.
  const transaction = new Transaction(nextSerial());
  const result = transaction.run(() =>
    copyBeforeRollback(transaction, runActions(compiled, chosen, defined, options.at, reader)),
  );
  const [self, originals] = [result.get("self"), result.get("originals")] as [LuaTable, LuaTable];
  const { gameDependency } = measure(self);
  reader.completeness.gameDependency ??= gameDependency;

  const data = compiled.data.clone();
  for (const field of self.fields()) {
    const { key } = field;
    if (CHANGED_IN_PLACE.includes(key)) data.set(key, originals.get(key) ?? data.get(key), field.at, field.keyAt);
    else if (!ALREADY_USED.includes(key) && key !== "Elements" && key !== "Name" && key !== "DefinedOptions")
      data.put(field);
  }
  const tables = asTable(self.get("Elements"));
  if (!tables) return { data, parts: compiled.parts };
  const elements = new Map<number, Element>();
  for (const [index, element] of compiled.parts.elements)
    elements.set(index, changedElement(element, asTable(tables.get(index))));
  return { data, parts: { ...compiled.parts, elements } };
}
