// The Lua evaluator's entry point, and the state that it keeps for one file.
import { spend } from "../base/budget.js";
import type { Problem } from "../diagnostics/problem.js";
import { contains, type Source, type Span } from "../base/source.js";
import type { Statement } from "../syntax/ast.js";
import { GameValue, gameName } from "./game-value.js";
import { RunLog, StatementRecord } from "./run-log.js";
import { runBlock } from "./statements.js";
import { type Field, LuaTable } from "./table.js";
import { beforeChange, outsideTransactions, currentTransaction } from "./transaction.js";
import { LuaError, Native, type Scope, type Value } from "./values.js";

/** A probe only asks whether a global has a value. A member is a function in a built-in table. */
export type NameUse = "global" | "probe" | "member";

/** The globals that a machine offers to its file. Lua code can reach nothing else. */
export interface Environment {
  /** Makes each built-in global when it is first read, so that no file sees another's changes to it. */
  readonly builtins: ReadonlyMap<string, (machine: Machine) => Value>;
  /** The symbolic value of a global of the game that we do not model. Undefined if the game has no such global. */
  gameGlobal(name: string, at: Span): GameValue | undefined;
  /** True when a file that we do not run defines this global, or a member of this name. */
  isDefinedElsewhere(name: string, kind: NameUse): boolean;
  /** Advice and a substitute value for a name that is missing for a well-known reason. */
  explainMissing(name: string, machine: Machine): MissingName | undefined;
}

export interface MissingName {
  help: string;
  standIn?: Value;
  /** The name that other kinds of file use instead, such as VEHICLE for COMPONENT. If this file defines it, it was meant. */
  counterpart?: string;
}

/** The state of one running function. */
export interface CallFrame {
  readonly machine: Machine;
  readonly source: Source;
  readonly varargs: Value[];
  readonly varargSpans: Span[];
  scope: Scope;
  returned: Value[];
}

/** Ends the run of a file after an error that leaves nothing sensible to do. */
export class Halt extends Error {}

/** The position of `next` in a table, so that a loop does not search for its key at every step. */
export interface Cursor {
  readonly fields: readonly Field[];
  readonly position: number;
}

type TableMaker = (machine: Machine) => LuaTable;

/**
 * The state of one file's run: its globals, and the log of what happened. After the run, it changes only inside a
 * `Transaction`.
 */
export class Machine {
  /** The globals that the file assigned. Built-in ones are reached through its metatable. */
  readonly globals: LuaTable;
  log = new RunLog();
  statement = new StatementRecord(0, undefined);
  callDepth = 0;
  tableDepth = 0;
  /** Above zero inside `pcall`, where an error unwinds instead of being reported. */
  protectedDepth = 0;
  /** Where the last value that was read from a variable or a field was written. */
  origin: Span | undefined = undefined;
  /** The field that `pairs` or `ipairs` gave last. */
  visited: Field | undefined = undefined;
  readonly builtinValues = new Map<string, Value>();
  readonly cursors = new Map<LuaTable, Cursor>();
  private readonly classes = new Map<TableMaker, LuaTable>();
  private readonly addresses = new Map<LuaTable, number>();
  private readonly tablesWithUnread = new Set<LuaTable>();
  private hasEnded = false;
  /** An empty span, which serves as the place of built-in values. */
  readonly builtinSpan: Span;

  constructor(
    source: Source,
    readonly environment: Environment,
    private readonly keepsStatements = false,
  ) {
    this.builtinSpan = source.span(0, 0);
    this.globals = new LuaTable(this.builtinSpan);
    this.globals.meta = new LuaTable(this.builtinSpan);
    const readBuiltin = new Native("_G", ({ args: [, name], at }) =>
      typeof name === "string" ? this.builtin(name, at) : undefined,
    );
    this.globals.meta.set("__index", readBuiltin, this.builtinSpan);
  }

  builtin(name: string, at = this.builtinSpan): Value {
    const known = this.builtinValues.get(name);
    if (known !== undefined) return known;
    // Files are run as a player's game runs them, since that is where components are compiled.
    if (name === "CLIENT" || name === "SERVER") {
      if (!this.hasEnded) this.statement.conditional = true;
      return name === "CLIENT";
    }
    const make = this.environment.builtins.get(name);
    if (!make) return this.environment.gameGlobal(name, at);
    return this.cache(this.builtinValues, name, make(this));
  }

  /** The file's one copy of a built-in class, which is made when it is first needed. */
  classOf(make: TableMaker): LuaTable {
    return this.classes.get(make) ?? this.cache(this.classes, make, make(this));
  }

  /** A made-up address for `tostring`. Tables are numbered on request, so that it does not depend on which files ran before. */
  addressOf(table: LuaTable): number {
    return this.addresses.get(table) ?? this.cache(this.addresses, table, this.addresses.size + 1);
  }

  markUnread(table: LuaTable, field: Field): void {
    (table.unread ??= new Map()).set(field.key, field);
    this.tablesWithUnread.add(table);
  }

  /** Runs a whole file. Errors go to the log, except for a passed limit. */
  runFile(body: Statement[], source: Source): void {
    const frame = this.frameFor(source);
    const begin = (node: Statement): void => {
      const written = this.keepsStatements ? { node, source, scope: frame.scope } : undefined;
      this.statement = new StatementRecord(this.statement.index + 1, written);
      if (written) this.log.statements.push(this.statement);
    };
    try {
      outsideTransactions(() => runBlock(body, frame, begin));
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      this.log.incomplete = true;
    }
    this.statement = new StatementRecord(this.statement.index + 1, undefined);
    for (const table of this.tablesWithUnread) table.unread = undefined;
    this.tablesWithUnread.clear();
    this.hasEnded = true;
  }

  /** Runs more of this file's code, inside a transaction, and logs to `log`. Depth limits continue from those of `caller`. */
  resume<T>(log: RunLog, work: () => T, caller: Machine = this): T {
    const before = { ...this };
    const { callDepth, tableDepth, protectedDepth } = caller;
    const statement = new StatementRecord(this.statement.index, undefined);
    Object.assign(this, { log, statement, callDepth, tableDepth, protectedDepth });
    try {
      return work();
    } finally {
      Object.assign(this, before);
    }
  }

  /** Runs an included file, as part of the current statement. */
  runChunk(body: Statement[], source: Source): Value[] {
    const frame = this.frameFor(source);
    runBlock(body, frame);
    return frame.returned;
  }

  /** Runs work the way `pcall` does, and returns the error that ended it. */
  protect<T>(work: () => T): T | LuaError {
    const { callDepth, tableDepth } = this;
    this.protectedDepth++;
    try {
      return work();
    } catch (error) {
      if (error instanceof LuaError) return error;
      throw error;
    } finally {
      this.protectedDepth--;
      Object.assign(this, { callDepth, tableDepth });
    }
  }

  /** Raises a Lua error. Outside `pcall` it is logged, and the run goes on with a stand-in to find further mistakes. */
  fail(problem: Problem): GameValue {
    if (this.protectedDepth > 0) throw new LuaError(problem.message, problem.at, problem.help);
    const { errors, gameDependency } = this.log;
    // After a branch that we could not decide, an error may be our doing.
    if (!gameDependency) {
      spend(errors.length);
      const isRepeat = ({ at, message }: Problem): boolean =>
        contains(at, problem.at) && contains(problem.at, at) && message === problem.message;
      if (!errors.some(isRepeat)) errors.push(problem);
    }
    return new GameValue({ kind: "failure" }, problem.at);
  }

  /** Notes that a statement could not take effect, because of an error or of a value that only the game has. */
  markSkipped(cause: GameValue, at: Span): void {
    if (cause.failed) this.log.incomplete = true;
    else this.log.gameDependency ??= { at, what: gameName(cause) };
  }

  /** Caches a built-in value. Outside a transaction, a finished run must not change, so a rule's question caches nothing. */
  private cache<Key, Cached>(store: Map<Key, Cached>, key: Key, value: Cached): Cached {
    if (!this.hasEnded || currentTransaction()) beforeChange(store).set(key, value);
    return value;
  }

  private frameFor(source: Source): CallFrame {
    return { machine: this, source, varargs: [], varargSpans: [], scope: undefined, returned: [] };
  }
}

export function spanOf({ source }: { source: Source }, { range }: { range: [number, number] }): Span {
  return { source, start: range[0], end: range[1] };
}
