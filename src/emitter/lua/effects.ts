// Finds the side effects that a built Lua file must keep besides its data. A statement that only acts on the game is copied.
// A statement that also builds data is replaced by the calls that it made.
import { freeNamesOfStatement } from "../../lua/free-names.js";
import { gameName, GameValue } from "../../lua/game-value.js";
import { type Machine, spanOf } from "../../lua/machine.js";
import type { StatementRecord } from "../../lua/run-log.js";
import { LuaTable } from "../../lua/table.js";
import type { Value } from "../../lua/values.js";
import { findVariable } from "../../lua/variables.js";
import type { Declaration } from "../../loader/library-file.js";
import { LuaEmitError } from "./code.js";
import { builtinTables } from "./writer.js";

/** A side effect to write. `index` is the number of the top-level statement that it comes from. */
export type Effect = { index: number } & (
  | { kind: "statement"; written: NonNullable<StatementRecord["written"]> }
  | { kind: "call"; value: GameValue }
  | { kind: "global"; name: string; value: Value }
);

/** Game functions without side effects. A call of one is dropped when its result is unused. */
const PURE_FUNCTION = /^(?:SysTime|CurTime|RealTime|os\.\w+|math\.\w+|string\.\w+)$/;

/** The tables that belong to the game or to other addons. */
function foreignTables(machine: Machine): Set<LuaTable> {
  const tables = new Set(builtinTables(machine).keys());
  const pending = [...machine.log.probed].map((name) => machine.globals.get(name));
  for (const value of pending) {
    if (!(value instanceof LuaTable) || tables.has(value)) continue;
    tables.add(value);
    for (const field of value.fields()) pending.push(field.value);
  }
  return tables;
}

function readsLaterValues({ written, index }: StatementRecord): boolean {
  return (
    written !== undefined &&
    freeNamesOfStatement(written.node).names.some(
      ({ node }) => (findVariable(written.scope, node.name)?.assignedIn ?? 0) > index,
    )
  );
}

function isWorthKeeping(call: GameValue): boolean {
  const callee = call.origin.kind === "call" ? call.origin.callee : undefined;
  return call.type !== "IMaterial" && !(callee instanceof GameValue && PURE_FUNCTION.test(gameName(callee)));
}

/** Every value within these declarations, including the materials whose members they use. */
export function valuesWithin(declarations: Declaration[]): Set<Value> {
  const values = new Set<Value>(declarations.map(({ table }) => table));
  for (const value of values) {
    if (value instanceof LuaTable) for (const field of value.fields()) values.add(field.value);
    else if (value instanceof GameValue && value.origin.kind === "index") values.add(value.origin.base);
  }
  return values;
}

export function effectsOf(machine: Machine, declared: ReadonlySet<Value>): Effect[] {
  const { statements, probed } = machine.log;
  const foreign = foreignTables(machine);
  const effects: Effect[] = [];
  const globals = new Map<string, number>();
  for (const record of statements) {
    const { index, written, calls, resources } = record;
    if (!written) continue;
    const changed = [...record.changedTables];
    const changesGame =
      record.changesGame ||
      changed.some((table) => foreign.has(table)) ||
      [...record.assignedGlobals].some((name) => probed.has(name));
    const isBranch = record.conditional && written.node.type === "IfStatement";
    const acts = changesGame || calls.length > 0 || record.prints || record.skippedBranch || isBranch;
    const builds =
      record.builds || written.node.type === "LocalStatement" || changed.some((table) => !foreign.has(table));
    const needsItsText = changesGame || record.skippedBranch || (record.conditional && calls.length > 0);
    if (acts && !builds && !readsLaterValues(record)) {
      effects.push({ index, kind: "statement", written });
    } else if (needsItsText) {
      const message = builds
        ? "this statement both builds data and acts on the game or depends on it"
        : "this statement acts on the game with a local that changes afterwards";
      throw new LuaEmitError(
        message,
        spanOf(written, written.node),
        "move what concerns the game into a statement of its own",
      );
    } else {
      for (const value of [...resources, ...calls].filter(isWorthKeeping)) effects.push({ index, kind: "call", value });
      for (const name of record.assignedGlobals) globals.set(name, index);
    }
  }
  // Other files may use a global, so each is kept with the value that it ends up with.
  for (const [name, index] of globals) {
    const value = machine.globals.get(name);
    if (value !== undefined && !declared.has(value)) effects.push({ index, kind: "global", name, value });
  }
  return effects;
}
