// Runs the Lua files of a car addon to learn its cars and their models. Errors in them are ignored, since they are another
// author's.
import { Budget, spend } from "../base/budget.js";
import { LimitError } from "../base/limits.js";
import type { Located, Source } from "../base/source.js";
import { Machine } from "../lua/machine.js";
import { type Functions, library, placeOfArgument, stringAt } from "../lua/stdlib/arguments.js";
import { LuaTable } from "../lua/table.js";
import { asString, asTable, type Call, type Value } from "../lua/values.js";
import { parse } from "../syntax/parse.js";
import { environmentOf } from "./environment.js";
import type { IncludeResolver } from "./library-file.js";
import { emptyLibraryFile } from "./read-file.js";
import { Registry } from "./registry.js";

/** A car of the spawn menu. `at` is the table that describes it. */
export interface ListedCar extends Located {
  readonly name: string;
  /** The path of its model as written. Absent when it has none, or only the game can work it out. */
  readonly model: string | undefined;
  /** Whether it is one of the engine's own vehicles, or a scripted entity as Glide's are. Absent when nothing says. */
  readonly kind: "source" | "scripted" | undefined;
  /** The class of its entity, when the list gives one. */
  readonly className?: string;
}

export interface CarIncludeResolver extends Pick<IncludeResolver, "include"> {
  /** The names of the files and of the folders that fit a pattern such as `cars/*.lua`, counted from `lua/`. */
  findFiles(pattern: string): readonly [readonly string[], readonly string[]];
}

export interface CarRun {
  readonly cars: ReadonlyMap<string, ListedCar>;
  readonly steps: number;
}

type Realm = "CLIENT" | "SERVER";

const PARSING_STEPS_PER_BYTE = 0.5;

/** Models the game's `list` library. A list holds a reference to each table, so later changes to the table show in it. */
function listFunctions(lists: Map<Value, LuaTable>): Functions {
  const listOf = ({ args: [id], at }: Call): LuaTable => {
    const list = lists.get(id) ?? new LuaTable(at);
    lists.set(id, list);
    return list;
  };
  const entryOf = (call: Call): Value => listOf(call).get(asString(call.args[1]) ?? "");
  const put = (call: Call, value: Value): Value[] => {
    const key = asString(call.args[1]);
    if (key !== undefined) listOf(call).set(key, value, placeOfArgument(call, 2));
    return [];
  };
  return {
    Set: (call) => put(call, call.args[2]),
    RemoveEntry: (call) => put(call, undefined),
    GetForEdit: listOf,
    Get: (call) => {
      const copy = new LuaTable(call.at);
      for (const field of listOf(call).fields())
        copy.put({ ...field, value: asTable(field.value)?.clone() ?? field.value });
      return copy;
    },
    GetEntry: (call) => asTable(entryOf(call))?.clone() ?? entryOf(call),
    HasEntry: (call) => entryOf(call) !== undefined,
  };
}

const fileFunctions = (includeResolver: CarIncludeResolver): Functions => ({
  Find: (call) =>
    includeResolver.findFiles(stringAt(call, 0)).map((names) => {
      const table = new LuaTable(call.at);
      names.forEach((name, i) => table.set(i + 1, name, call.at));
      return table;
    }),
});

function kindOf(table: LuaTable): ListedCar["kind"] {
  const entityClass = asString(table.lookup("Class")?.value);
  if (entityClass === undefined) return table.lookup("ChassisModel") ? "scripted" : undefined;
  return entityClass.includes("prop_vehicle_") ? "source" : "scripted";
}

function carOf(name: string, table: LuaTable): ListedCar {
  const model = table.lookup("Model") ?? table.lookup("ChassisModel");
  const className = asString(table.lookup("Class")?.value);
  return { name, className, at: table.at, model: asString(model?.value), kind: kindOf(table) };
}

/** Runs files in order, with shared globals. Whatever they listed before an error or a limit is kept. */
export function runIn(
  realm: Realm,
  sources: readonly Source[],
  includeResolver: CarIncludeResolver,
  budget: Budget,
): { lists: Map<Value, LuaTable>; entity: LuaTable | undefined; machine: Machine | undefined; mayDiffer: boolean } {
  const lists = new Map<Value, LuaTable>();
  const main = sources.at(-1) as Source;
  const file = emptyLibraryFile(main);
  let entity: LuaTable | undefined;
  let machine: Machine | undefined;
  try {
    budget.run(() => {
      const environment = environmentOf(new Registry(), { ...includeResolver, isDefinedElsewhere: () => false }, file);
      const builtins = new Map(environment.builtins)
        .set("list", library("list", listFunctions(lists), "Add Contains GetTable"))
        .set("file", library("file", fileFunctions(includeResolver), "Exists IsDir Read Size Time"))
        .set("ENT", () => (entity = new LuaTable(main.top)));
      machine = new Machine(main, { ...environment, builtins });
      for (const name of ["CLIENT", "SERVER"]) machine.globals.set(name, name === realm, machine.builtinSpan);
      for (const source of sources) {
        spend(Math.ceil(source.text.length * PARSING_STEPS_PER_BYTE));
        const { body, errors } = parse(source);
        if (body && errors.length === 0) machine.runFile(body, source);
      }
    });
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  const mayDiffer = [...sources, ...file.includes].some(({ text }) => /\b(?:CLIENT|SERVER)\b/.test(text));
  return { lists, entity, machine, mayDiffer };
}

/** The cars that the files put in the list "Vehicles". They run as on a client, and as on a server too if that may differ. */
export function readCarList(sources: readonly Source[], includeResolver: CarIncludeResolver): CarRun {
  const cars = new Map<string, ListedCar>();
  let steps = 0;
  for (const realm of ["CLIENT", "SERVER"] as const) {
    const budget = new Budget();
    const { lists, mayDiffer } = runIn(realm, sources, includeResolver, budget);
    steps += budget.steps;
    for (const { key, value } of lists.get("Vehicles")?.fields() ?? []) {
      if (typeof key === "string" && value instanceof LuaTable && cars.get(key)?.model === undefined)
        cars.set(key, carOf(key, value));
    }
    if (!mayDiffer) break;
  }
  return { cars, steps };
}

/** Reads a car that is a scripted entity, as Glide's are. Photon 2 looks for one when the list "Vehicles" lacks the name. */
export function readCarEntity(
  name: string,
  source: Source,
  includeResolver: CarIncludeResolver,
): ListedCar | undefined {
  const { entity } = runIn("CLIENT", [source], includeResolver, new Budget());
  return entity && { ...carOf(name, entity), kind: "scripted" };
}
