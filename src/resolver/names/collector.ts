// Collects the names that walkers find in Lua tables, each with its exact span in the source.
import { placeKey, type Span, textOf } from "../../base/source.js";
import { Word } from "../../lua/literals.js";
import { type Field, keyPlace, LuaTable } from "../../lua/table.js";
import { asTable } from "../../lua/values.js";
import { NO_INHERIT, UNSET } from "../../photon/classes.js";
import { localKey, type NameKind, type RawOccurrence } from "./occurrence.js";
import type { StaticTables } from "./static-tables.js";

/** Finds the names in one field of a table. `within` is the segment that the table belongs to, if any. */
export type NameWalker = (field: Field, collector: NameCollector, within: string | undefined) => void;

/** A string that holds names. */
export interface NameText {
  readonly word: Word;
  readonly role: RawOccurrence["role"];
  /** `literal` is a quoted string, `bare` is a key without quotes, and `computed` is the result of other code. */
  readonly form: "literal" | "bare" | "computed";
}

const SPELLINGS = { literal: "string", bare: "identifier", computed: "computed" } as const;

export const occurrenceKey = (occurrence: RawOccurrence): string =>
  `${occurrence.role}${localKey(occurrence)}${placeKey(occurrence.at)}`;

function textAt(text: string, at: Span, role: RawOccurrence["role"]): NameText {
  const word = new Word(text, at, 0, text.length);
  return { word, role, form: word.isLiteral ? "literal" : textOf(at) === text ? "bare" : "computed" };
}

export class NameCollector {
  /** By `occurrenceKey`. */
  readonly found = new Map<string, RawOccurrence>();
  private readonly walked = new Map<NameWalker, Set<string>>();

  /** `staticTables` holds the static tables of each file that the walked tables may come from. */
  constructor(private readonly staticTables: readonly StaticTables[]) {}

  /** Walks a table, the table that it inherits from, and its static tables. Other values are ignored. */
  walk(value: unknown, walker: NameWalker, within?: string): void {
    if (!(value instanceof LuaTable)) return;
    const walked = this.walked.get(walker) ?? new Set();
    const key = `${value.serial}:${within}`;
    if (walked.has(key)) return;
    this.walked.set(walker, walked.add(key));
    for (const field of value.fields()) if (field.key !== NO_INHERIT) walker(field, this, within);
    this.walk(asTable(value.meta?.get("__index")), walker, within);
    this.walkStaticTables(value.at, walker, within);
  }

  walkStaticTables(root: Span, walker: NameWalker, within?: string): void {
    for (const tables of this.staticTables) for (const table of tables.of(root)) this.walk(table, walker, within);
  }

  /** A field's key as a name. A key that comes from a variable is traced to the string that was assigned. */
  key(field: Field, role: RawOccurrence["role"] = "definition"): NameText | undefined {
    const { key, value } = field;
    if (typeof key !== "string") return undefined;
    const at = keyPlace(field);
    const isOnlyUsed = value === UNSET || this.staticTables.some(({ readKeys }) => readKeys.has(at));
    const origins = this.staticTables.map((tables) => tables.originsOf(at)).find(Boolean);
    const origin = origins ? origins.get(key) : at;
    const text = textAt(key, origin ?? at, isOnlyUsed ? "use" : role);
    return origin ? text : { ...text, form: "computed" };
  }

  value(field: Field | undefined, role: RawOccurrence["role"] = "use"): NameText | undefined {
    return typeof field?.value === "string" && field.value !== UNSET ? textAt(field.value, field.at, role) : undefined;
  }

  /** Records a name, which is `part` of `text`, or by default all of it. */
  add(kind: NameKind, text: NameText | undefined, part = text?.word, within?: string): void {
    if (!text || !part?.text) return;
    const { form, role } = text;
    let { at } = part;
    if (form === "bare") at = at.source.span(at.start + part.from, at.start + part.to);
    const occurrence: RawOccurrence = { kind, name: part.text, within, role, spelling: SPELLINGS[form], at };
    const key = occurrenceKey(occurrence);
    if (!this.found.has(key)) this.found.set(key, occurrence);
  }
}
