// Serializes what a file does besides declaring data: its calls into the game, its globals, the statements that depend
// on the game, and the locals that its functions read. Values are written in place of the code that made them, so a
// file and its built Lua give the same tokens.
import { spend } from "../../base/budget.js";
import type { Source, Span } from "../../base/source.js";
import { frameText } from "../../emitter/frame-text.js";
import { withoutSuffix } from "../../emitter/lua/code.js";
import { effectsOf } from "../../emitter/lua/effects.js";
import { builtinTables } from "../../emitter/lua/writer.js";
import { inKeyOrder } from "../../emitter/order.js";
import { type FreeName, freeNamesOf, freeNamesOfStatement } from "../../lua/free-names.js";
import { gameName, GameValue } from "../../lua/game-value.js";
import type { Machine } from "../../lua/machine.js";
import type { StatementRecord } from "../../lua/run-log.js";
import { checkNesting, LuaTable } from "../../lua/table.js";
import { Closure, Native, type Scope, Triple, type Value, type Variable } from "../../lua/values.js";
import { findVariable } from "../../lua/variables.js";
import { isBlendColor, isPhotonColor } from "../../loader/colors.js";
import type { LibraryFile } from "../../loader/library-file.js";
import { LAST_BLOCK, NO_INHERIT } from "../../photon/classes.js";
import { nextCode } from "../../syntax/dialect.js";
import type { Definition } from "./definitions.js";
import { type CodeToken, tokenKey, tokensIn } from "./tokens.js";

export interface SideEffects {
  /** One list of tokens for each effect. */
  effects: CodeToken[][];
  /** False when the file may do more than its effects and declarations show, as on the server or beside another addon. */
  isComplete: boolean;
}

/** The metatable of a table, unless that is one of Photon 2's or the game's. */
const ownMetatable = (table: LuaTable): LuaTable | undefined =>
  table.meta?.at.end && !isPhotonColor(table) && !isBlendColor(table) ? table.meta : undefined;

/** Serializes the values and the code of one effect as tokens. */
class EffectWriter {
  readonly tokens: CodeToken[] = [];
  /** Every table that was serialized. */
  readonly tables = new Set<LuaTable>();
  /** Whether a game value of unknown origin was serialized. */
  hasUnknown = false;
  private readonly locals = new Map<Variable, number>();
  private readonly open: Value[] = [];

  constructor(
    private readonly names: ReadonlyMap<LuaTable, string>,
    private readonly skippedKeys: readonly Value[] = [],
  ) {}

  word(text: string, at: Span): void {
    spend(1 + (text.length >> 4));
    this.tokens.push({ text, at });
  }

  value(value: Value, at: Span): void {
    if (typeof value !== "object") return this.word(typeof value === "string" ? `"${value}` : String(value), at);
    if (value instanceof Triple) return this.word(`${value.kind}(${value.xyz.join()})`, at);
    if (value instanceof Native) return this.word(value.name, at);
    if (this.open.includes(value)) return this.word(`cycle ${this.open.indexOf(value)}`, at);
    checkNesting(this.open.push(value), at);
    if (value instanceof LuaTable) this.table(value, at);
    else if (value instanceof Closure) this.function(value);
    else this.game(value, at);
    this.open.pop();
  }

  code(source: Source, [start, end]: [number, number], names: FreeName[], scope: Scope): void {
    const free = new Set(names.map(({ node }) => node.range[0]));
    spend((end - start) >> 2);
    for (const { text, at } of tokensIn(source, start, end))
      this.word(free.has(at.start) && findVariable(scope, text) ? withoutSuffix(text) : text, at);
    this.localsRead(names, scope);
  }

  localsRead(names: FreeName[], scope: Scope): void {
    for (const variable of new Set(names.flatMap(({ node }) => findVariable(scope, node.name) ?? []))) {
      const number = this.locals.get(variable);
      this.word(`local ${number ?? ""}`, variable.at);
      if (number !== undefined) continue;
      this.locals.set(variable, this.locals.size);
      this.value(variable.value, variable.at);
    }
  }

  private function({ node, source, scope }: Closure): void {
    const open = nextCode(source.text, node.identifier?.range[1] ?? node.range[0] + "function".length);
    const isMethod = node.identifier?.type === "MemberExpression" && node.identifier.indexer === ":";
    const self = isMethod ? ["self", ...(node.parameters.length > 0 ? [","] : [])] : [];
    for (const text of ["function", ...self]) this.word(text, source.span(open, open + 1));
    this.code(source, [open + 1, node.range[1]], freeNamesOf(node), scope);
  }

  /** A built-in value has no span, so its tokens use `holder`, the span of the field that holds it. */
  private table(table: LuaTable, holder: Span): void {
    const name = this.names.get(table);
    if (name !== undefined) return this.word(name, holder);
    const placed = (at: Span): Span => (at.end > 0 ? at : holder);
    this.tables.add(table);
    this.word("{", holder);
    for (const { key, value, at } of inKeyOrder(table.fields())) {
      if (this.skippedKeys.includes(key)) continue;
      this.value(key, placed(at));
      this.value(value, placed(at));
    }
    const meta = ownMetatable(table);
    if (meta) this.value(meta, meta.at);
    this.word("}", holder);
  }

  private game(value: GameValue, holder: Span): void {
    const { origin } = value;
    if (origin.kind === "global") return this.word(origin.name, holder);
    const at = value.at.end > 0 ? value.at : holder;
    this.word(`(${origin.kind === "operation" ? origin.operator : origin.kind}`, at);
    if (origin.kind === "index") for (const part of [origin.base, origin.key]) this.value(part, at);
    else if (origin.kind === "call") for (const part of [origin.callee, ...origin.args]) this.value(part, at);
    else if (origin.kind === "operation") for (const part of origin.operands) this.value(part, at);
    else this.hasUnknown = true;
    this.word(")", at);
  }
}

/** The keys of a component that are compared by what they compile to, and not by how they are written. */
const COMPILED_KEYS: readonly Value[] = ["Name", "Base", "StateMap", "Frames", LAST_BLOCK];

/** Serializes a declaration's data exactly. Frames keep their slot numbers, since a vehicle may change the slots. */
export function dataKey({ kind, declaration, unit }: Definition): string {
  const component = kind === "component" ? unit?.checked[0]?.component : undefined;
  const table = component?.inherited ?? declaration?.table;
  const writer = new EffectWriter(new Map(), component ? COMPILED_KEYS : []);
  if (table) writer.value(table, table.at);
  const segments = [...(component?.segments ?? [])].map(([name, { frames = [] }]) => [name, frames.map(frameText)]);
  return tokenKey(writer.tokens) + JSON.stringify(segments.sort());
}

/** Whether a path ends at a key that the compiled form omits: an extra key of a binding or of a virtual mode. */
function isLeftOut(keys: readonly string[]): boolean {
  const key = keys.at(-1);
  if (keys.at(-5) === "Inputs") return key !== "Order";
  return keys.at(-3) === "VirtualOutputs" && key !== "Mode" && key !== "Conditions";
}

/** Yields the values that a declaration's JSON does not show in full, such as functions and metatables. */
function* valuesMissingFromJson(
  table: LuaTable,
  keys: readonly string[] = [],
  outer: readonly LuaTable[] = [],
): Generator<{ keys: readonly string[]; value: Value; at: Span }> {
  const meta = ownMetatable(table);
  if (meta) yield { keys: [...keys, "(metatable)"], value: meta, at: meta.at };
  for (const { key, value, at } of table.fields()) {
    const inner = typeof key === "string" ? [...keys, key] : keys;
    if (value instanceof Closure || (inner !== keys && key !== NO_INHERIT && isLeftOut(inner)))
      yield { keys: inner, value, at };
    else if (value instanceof LuaTable && !outer.includes(value))
      yield* valuesMissingFromJson(value, inner, [...outer, table]);
  }
}

const onlyCalls = (record: StatementRecord): boolean =>
  !(record.conditional || record.changesGame || record.prints) &&
  record.changedTables.size + record.assignedGlobals.size === 0;

/** The file must have been run with `keepsStatements`. Throws `LuaEmitError` in the cases where `build` does. */
export function sideEffectsOf({ declarations }: LibraryFile, machine: Machine): SideEffects {
  const { statements, resources, undefinedReads } = machine.log;
  const names = builtinTables(machine);
  for (const { table, kind } of declarations) names.set(table, kind);
  const records = new Map(statements.map((record) => [record.index, record]));
  const lastChanges = new Map(
    statements.flatMap(({ changedTables, index }) => [...changedTables].map((table) => [table, index] as const)),
  );
  let isComplete = undefinedReads.size === 0 && !machine.builtinValues.has("_G");
  /** Serializes an effect of statement `index`. A table that changes after that statement makes the result incomplete. */
  const written = (index: number, write: (writer: EffectWriter) => void): CodeToken[] => {
    const writer = new EffectWriter(names);
    write(writer);
    if (writer.hasUnknown || [...writer.tables].some((table) => (lastChanges.get(table) ?? 0) > index))
      isComplete = false;
    return writer.tokens;
  };
  // Materials and registered declarations have comparisons of their own.
  const materials = new Set(resources);
  const called = (calls: GameValue[], index: number): CodeToken[][] =>
    calls
      .filter((call) => !materials.has(call) && !gameName(call).startsWith("Photon2.Register"))
      .map((call) => written(index, (writer) => writer.value(call, call.at)));

  const inOrder: CodeToken[][][] = [];
  const unordered: CodeToken[][] = [];
  const keptWhole = new Set<number>();
  for (const effect of effectsOf(machine, new Set(declarations.map(({ table }) => table)))) {
    const { index } = effect;
    const record = records.get(index) as StatementRecord;
    if (effect.kind === "global") {
      const at = machine.globals.field(effect.name)?.at ?? machine.builtinSpan;
      unordered.push(written(Infinity, (writer) => (writer.word(effect.name, at), writer.value(effect.value, at))));
    } else if (effect.kind === "call") inOrder.push(called([effect.value], index));
    else if (onlyCalls(record)) inOrder.push(called(record.calls, index));
    else {
      const { node, source, scope } = effect.written;
      keptWhole.add(index);
      inOrder.push([
        written(index, (writer) => writer.code(source, node.range, freeNamesOfStatement(node).names, scope)),
      ]);
    }
  }
  for (const { table, name } of declarations)
    for (const { keys, value, at } of valuesMissingFromJson(table)) {
      const tokens = written(Infinity, (writer) =>
        value instanceof Closure && !isLeftOut(keys)
          ? writer.localsRead(freeNamesOf(value.node), value.scope)
          : writer.value(value, at),
      );
      if (tokens[0]) unordered.push([{ text: JSON.stringify([name, keys]), at: tokens[0].at }, ...tokens]);
    }
  const isLost = ({ index, conditional, prints, assignedGlobals }: StatementRecord): boolean =>
    !keptWhole.has(index) &&
    (conditional || prints || [...assignedGlobals].some((name) => machine.globals.get(name) === undefined));
  const byKey = unordered.map((tokens) => ({ tokens, key: tokenKey(tokens) })).sort((a, b) => (a.key < b.key ? -1 : 1));
  return {
    effects: [...inOrder.flat(), ...byKey.map(({ tokens }) => tokens)],
    isComplete: isComplete && !statements.some(isLost),
  };
}
