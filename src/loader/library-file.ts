import type { Problem } from "../diagnostics/finding.js";
import { contains, type Source, type Span } from "../diagnostics/source.js";
import type { Machine, NameUse } from "../lua/machine.js";
import type { GameDependency } from "../lua/run-log.js";
import type { LuaTable } from "../lua/table.js";
import type { Kind } from "../photon/kinds.js";
import type { Damage } from "../syntax/recovery.js";

/** A table that a file hands to Photon 2. */
export interface Declaration {
  readonly kind: Kind;
  readonly name: string;
  readonly table: LuaTable;
  /** The place that stands for the whole declaration. */
  readonly at: Span;
  readonly file: LibraryFile;
  /** How Photon 2 comes to know it: by the file's name, by a Register call, or as a vehicle's entry. */
  readonly form: "dedicated" | "registered" | "entry";
  /** For a vehicle's entry: its table as written, then those of the entries that it inherits from, nearest first. */
  readonly lineage?: readonly LuaTable[];
  /** How many values it holds, counting a shared table each time. */
  readonly size: number;
  /** A value in it that only the game has. */
  readonly gameDependency: GameDependency | undefined;
}

/** A table from `Photon2.LibraryComponent()` or its twins that nothing registers. */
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

/** What running one file gave. */
export interface LibraryFile {
  readonly source: Source;
  /** The files that it ran through `include`. */
  readonly includes: Source[];
  readonly inclusions: Inclusion[];
  readonly declarations: Declaration[];
  readonly unregistered: Unregistered[];
  readonly syntaxErrors: Problem[];
  /** The places around those errors that were read by a guess, or not at all. */
  readonly damage: Damage[];
  /** The limit that stopped the run. Such a file declares nothing. */
  limit: Problem | undefined;
  /** Absent when the file did not run to its end. */
  machine: Machine | undefined;
}

/** What the files around a file supply. */
export interface IncludeResolver {
  /** The file that `include` would load from `from`. */
  include(path: string, from: Source): Source | undefined;
  isDefinedElsewhere(name: string, use: NameUse, from: Source): boolean;
}

/** False when an error or an undecidable branch may have kept something out of the file's declarations, or out of one `part`. */
export const ranWhole = ({ machine, damage }: LibraryFile, part?: Span): boolean =>
  machine !== undefined &&
  damage.every(({ at }) => part !== undefined && !contains(part, at)) &&
  !machine.log.incomplete &&
  !machine.log.gameDependency;
