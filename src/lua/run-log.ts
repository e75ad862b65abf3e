// What the evaluator records besides values: likely mistakes for the checker, and each statement's effects for the Lua
// emitter.
import type { Problem } from "../diagnostics/problem.js";
import type { Source, Span } from "../base/source.js";
import type { FunctionNode, Statement } from "../syntax/ast.js";
import type { GameValue } from "./game-value.js";
import { type Field, type LuaTable, nextSerial } from "./table.js";
import type { Closure, Scope, Value } from "./values.js";

/** A key that was given a second value before the first was used. */
export interface Overwrite {
  /** True inside one pair of braces, false for two assignment statements. */
  inConstructor: boolean;
  first: Field;
  value: Value;
  at: Span;
}

/** A global that was read while it had no value. */
export interface UndefinedRead {
  name: string;
  at: Span;
  scope: Scope;
}

/** Something that only the game can decide, and on which the file's result depends. */
export interface GameDependency {
  at: Span;
  /** The name of a value of the game, or a phrase for something else. */
  what: string;
  isPhrase?: boolean;
}

export class RunLog {
  readonly errors: Problem[] = [];
  readonly overwrites = new Map<string, Overwrite>();
  /** Each fourth argument of Vector or Angle, which the game ignores, by its place. */
  readonly extraArguments = new Map<string, { kind: string; at: Span }>();
  /** Each fractional count that was passed to a function that needs a whole one, by its place. */
  readonly fractions = new Map<string, { receiver: string; value: number; at: Span }>();
  readonly undefinedReads = new Map<string, UndefinedRead>();
  /** Globals that the file tests for, as in `Other = Other or {}`. Another addon may define them. */
  readonly probed = new Set<string>();
  /** One closure for each function in the text. */
  readonly closures = new Map<FunctionNode, Closure>();
  readonly statements: StatementRecord[] = [];
  /** The materials that the file makes. They are listed here even when `statements` is not kept. */
  readonly resources: GameValue[] = [];
  /** An error made a whole statement fail, so the file's declarations may lack something. */
  incomplete = false;
  gameDependency: GameDependency | undefined = undefined;

  noteOverwrite(overwrite: Overwrite): void {
    this.overwrites.set(`${overwrite.at.start}:${overwrite.at.source.path}`, overwrite);
  }
}

/** What one top-level statement did. */
export class StatementRecord {
  /** Tables from this serial number on were made by the statement itself. */
  readonly firstSerial = nextSerial();
  /** Calls that act on the game. */
  readonly calls: GameValue[] = [];
  /** Calls that make a resource, such as a material. */
  readonly resources: GameValue[] = [];
  /** The tables that the statement changed and did not create. */
  readonly changedTables = new Set<LuaTable>();
  readonly assignedGlobals = new Set<string>();
  /** The statement assigned an older local, included a file, or declared something to Photon 2. */
  builds = false;
  prints = false;
  /** The statement stored something in a value that belongs to the game. */
  changesGame = false;
  /** The statement read something that differs between runs: CLIENT, SERVER, or whether another addon is there. */
  conditional = false;
  /** A branch did not run because the statement is conditional. */
  skippedBranch = false;

  constructor(
    readonly index: number,
    readonly written: { node: Statement; source: Source; scope: Scope } | undefined,
  ) {}

  changed(table: LuaTable): void {
    if (table.serial < this.firstSerial) this.changedTables.add(table);
  }
}
