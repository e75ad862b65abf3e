// Reads states, and finds a state by name: on the element, then its template, the component and the class.
import { spend } from "../base/budget.js";
import { parseNumber } from "../lua/numbers.js";
import type { Field, LuaTable } from "../lua/table.js";
import { isTruthy, type Value } from "../lua/values.js";
import { BUILTIN_STATES, type ElementClass } from "../photon/classes.js";
import type { State, StateScope } from "./component.js";
import { firstOf, keyName, type Reader } from "./reader.js";

/** Lua treats a longer chain of Inherit as a cycle. */
const LONGEST_CHAIN = 100;

const classScopes = new Map<ElementClass, StateScope>();

export function classScope(className: ElementClass): StateScope {
  const known = classScopes.get(className);
  if (known) return known;
  const scope: StateScope = { className, own: new Map(), outer: undefined };
  for (const [name, builtin] of Object.entries(BUILTIN_STATES[className]))
    scope.own.set(name, { name, scope, builtin });
  classScopes.set(className, scope);
  return scope;
}

/** Reads a table of states into a scope, and adds each state to `all`. */
export function readStates(table: LuaTable, outer: StateScope, all: State[], reader: Reader): StateScope {
  const scope: StateScope = { className: outer.className, own: new Map(), outer };
  for (const field of reader.entries(table)) {
    const { name, at } = keyName(field);
    const properties = reader.table(field, "a state", '{ Inherit = "R", Intensity = 0.5 }');
    const state: State = properties
      ? { name, scope, written: { at, table: properties }, inherit: firstOf(properties, "Inherit") }
      : { name, scope };
    scope.own.set(field.key, state);
    all.push(state);
  }
  return scope;
}

/** Each slot of `States` is also a state named "1", "2" and so on, in every class that has an ElementStates table. */
export function addSlotStates(scope: StateScope, slots: readonly Field[]): void {
  for (const slot of slots) {
    const state = { name: keyName(slot).name, scope, inherit: slot };
    scope.own.set(slot.key, state).set(state.name, state);
  }
}

export function findState(scope: StateScope | undefined, name: Value): State | undefined {
  for (let level = scope; level; level = level.outer) {
    const state = level.own.get(name);
    if (state) return state;
  }
  return undefined;
}

export function stateNames(scope: StateScope | undefined): string[] {
  const names = scope ? [...[...scope.own.values()].map(({ name }) => name), ...stateNames(scope.outer)] : [];
  return [...new Set(names)].filter((name) => name !== "#DEBUG");
}

/**
 * The state that `state` inherits from. One that inherits its own name gets the state of that name in the outer scope.
 */
export function parentOf(state: State): State | undefined {
  const name = state.inherit?.value;
  return name === undefined
    ? undefined
    : findState(state.scope.own.get(name) === state ? state.scope.outer : state.scope, name);
}

/** A state and its ancestors, nearest first, or undefined when they form a cycle. */
export function lineageOf(state: State): State[] | undefined {
  const lineage = [];
  for (let next: State | undefined = state; next; next = parentOf(next)) {
    spend(1);
    if (lineage.push(next) > LONGEST_CHAIN) return undefined;
  }
  return lineage;
}

export function stateField(state: State, key: string): Field | undefined {
  for (const { written } of lineageOf(state) ?? [state]) {
    const field = written?.table.field(key);
    if (field) return field;
  }
  return undefined;
}

export function stateValue(state: State, key: string): Value {
  return stateField(state, key)?.value ?? lineageOf(state)?.at(-1)?.builtin?.[key];
}

/** The parts of a name such as `~(2,4)R*0.5`, from which Photon 2 generates a state. */
export interface GeneratedState {
  base: string;
  fades: boolean;
  intensity: number | undefined;
  rates: { gain: number | undefined; loss: number | undefined } | undefined;
}

const RECIPE = /^(~?)(?:\(([^)]*)\))?([^*]*)(?:\*([\d.]*))?$/;

export function parseGeneratedState(name: string): GeneratedState | undefined {
  const [, tilde, rates, base = "", intensity] = RECIPE.exec(name) ?? [];
  const [gain, loss = gain] = rates?.split(",").map(parseNumber) ?? [];
  const recipe = {
    base,
    fades: tilde === "~",
    intensity: parseNumber(intensity ?? ""),
    rates: rates === undefined ? undefined : { gain, loss },
  };
  return recipe.fades || recipe.intensity !== undefined ? recipe : undefined;
}

/** A generated state's name with another base, and the same fade and intensity. */
export function withBase(name: string, base: string): string {
  const [, tilde = "", rates, , intensity] = RECIPE.exec(name) ?? [];
  return `${tilde}${rates === undefined ? "" : `(${rates})`}${base}${intensity === undefined ? "" : `*${intensity}`}`;
}

/** Why Photon 2 cannot generate a state from a base that exists. */
export function generatedStateFault({ base, intensity, rates }: GeneratedState): "characters" | "rates" | undefined {
  if (!/^[A-Za-z\d.-]*$/.test(base)) return "characters";
  return rates && intensity === undefined ? "rates" : undefined;
}

/** The state that a name resolves to, and the recipe that modifies it when the name is like `~R*0.5`. */
export interface ResolvedState {
  state: State;
  recipe?: GeneratedState;
}

export function resolveState(scope: StateScope | undefined, name: string): ResolvedState | undefined {
  const state = findState(scope, name);
  if (state) return { state };
  const recipe = parseGeneratedState(name);
  if (!recipe || generatedStateFault(recipe)) return undefined;
  const base = findState(scope, recipe.base);
  // A dimmed fade builds on the fading state, which the author may have written.
  return base && { state: (recipe.fades && findState(scope, `~${recipe.base}`)) || base, recipe };
}

export const fades = ({ state, recipe }: ResolvedState): boolean =>
  recipe?.fades === true || isTruthy(stateValue(state, "IntensityTransitions"));
