// The types for what running a Photon 2 library file produces.
import type { Problem } from "../diagnostics/problem.js";
import { contains, type Source, type Span } from "../base/source.js";
import type { Machine, NameUse } from "../lua/machine.js";
import type { GameDependency } from "../lua/run-log.js";
import type { LuaTable } from "../lua/table.js";
import type { Kind } from "../photon/kinds.js";
import type { Damage } from "../syntax/recovery.js";

/** A component, vehicle, siren or other table that a file registers with Photon 2. */
export interface Declaration {
  readonly kind: Kind;
  readonly name: string;
  readonly table: LuaTable;
  /** The place for findings about the whole declaration. */
  readonly at: Span;
  readonly file: LibraryFile;
  /** How it is registered: under the name of a file dedicated to it, by a Register call, or as a vehicle's entry. */
  readonly form: "dedicated" | "registered" | "entry";
  /** For a vehicle's entry: its table as written, then those of the entries that it inherits from, nearest first. */
  readonly lineage?: readonly LuaTable[];
  /** The number of values in the table, counting a shared table each time. */
  readonly size: number;
  /** The first value in the table that only the game can work out. */
  readonly gameDependency: GameDependency | undefined;
}

/** A table from a call such as `Photon2.LibraryComponent()` that is never registered. */
export interface Unregistered {
  kind: Kind;
  at: Span;
  cause: "named" | "not-dedicated" | "replaced" | "cleared";
}

/** A call of `include`. */
export interface Inclusion {
  path: string;
  at: Span;
  included: Source | undefined;
}

/** The result of running one file. */
export interface LibraryFile {
  readonly source: Source;
  /** The files that it ran through `include`. */
  readonly includes: Source[];
  readonly inclusions: Inclusion[];
  readonly declarations: Declaration[];
  readonly unregistered: Unregistered[];
  readonly syntaxErrors: Problem[];
  /** The places around the syntax errors that were repaired by a guess, or skipped. */
  readonly damage: Damage[];
  /** The limit that stopped the run. Such a file declares nothing. */
  limit: Problem | undefined;
  /** Absent when the file did not run to its end. */
  machine: Machine | undefined;
}

/** Answers a running file's questions about other files: what it includes, and which names they define. */
export interface IncludeResolver {
  /** The file that `include` would load from `from`. */
  include(path: string, from: Source): Source | undefined;
  isDefinedElsewhere(name: string, use: NameUse, from: Source): boolean;
}

/**
 * False when an error or an undecidable branch may have kept something out of the file's declarations, or out of the span
 * `part`.
 */
export const ranCompletely = ({ machine, damage }: LibraryFile, part?: Span): boolean =>
  machine !== undefined &&
  damage.every(({ at }) => part !== undefined && !contains(part, at)) &&
  !machine.log.incomplete &&
  !machine.log.gameDependency;
