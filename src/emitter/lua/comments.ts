// The comments of a component's file, given to the keys and statements that are written again.
import { spend } from "../../base/budget.js";
import { contains, lineOf, placeKey, type Source, type Span, textOf } from "../../diagnostics/source.js";
import { type Field, keyPlace, LuaTable } from "../../lua/table.js";
import { Closure, type Value } from "../../lua/values.js";
import { BUILT_HEADER } from "../../loader/intent.js";
import type { Declaration } from "../../loader/library-file.js";
import { nameFieldOf } from "../../resolver/sections.js";
import { type Owner, ownersIn } from "./comment-owners.js";
import { commentText, noRemarks, type Remarks } from "./comment-text.js";

/** A rule that a comment turns off, and where it hides findings. */
export interface Silencing {
  /** Within the comment. */
  at: Span;
  /** Absent when it covers the whole file. */
  line: number | undefined;
  hides: readonly Span[];
}

interface Written {
  table: LuaTable;
  field: Field;
}

const GUARD = /^if\b[^\n]{0,40}\bReload\w+File\b/;
const lastLineOf = ({ source, end }: Span): number => source.lineOf(end);
const isTall = (at: Span): boolean => lineOf(at) !== lastLineOf(at);

export class Comments {
  readonly header: string[] = [];
  /** For the line that starts the component. */
  readonly start = noRemarks();
  readonly ofFields = new Map<LuaTable, Map<Value, Remarks>>();
  readonly closing = new Map<LuaTable, string[]>();
  private readonly source: Source;
  private readonly written: Written[] = [];
  /** A loop writes one key many times, and its comments are given out once. */
  private readonly used = new Set<Span>();
  /** The suppressions that no field took, by the line of the file that they cover. */
  private readonly spare: { comment: Span; line: number }[] = [];

  /** `root` is the table as it is written, which leaves out its Name when `isDedicated`. */
  constructor(declaration: Declaration, root: LuaTable, isDedicated: boolean, silencings: readonly Silencing[]) {
    this.source = declaration.file.source;
    const directives = new Map<Span, Silencing[]>();
    for (const silencing of silencings) {
      const { comments } = ownersIn(silencing.at.source);
      spend(comments.length >> 4);
      const comment = comments.find((one) => contains(one, silencing.at));
      if (!comment) continue;
      directives.set(comment, [...(directives.get(comment) ?? []), silencing]);
      this.used.add(comment);
    }
    const name = isDedicated ? nameFieldOf(root) : undefined;
    this.takeHeader(declaration.table.at, name);
    this.walk(root, name);
    for (const [comment, ofComment] of directives) this.place(comment, ofComment);
    for (const at of [declaration.table.at, ...(name ? [name.at] : [])])
      this.start.directives.push(...this.spareFor(at).filter((text) => !this.start.directives.includes(text)));
  }

  /** The comments of a statement that is kept. Those inside it are part of its text. */
  ofStatement(at: Span): Remarks {
    const { statements } = ownersIn(at.source);
    spend(statements.length >> 4);
    const owner = statements.find((one) => one.at.start === at.start);
    const unused = (comments: Span[] = []): string[] =>
      comments.filter((comment) => !this.used.has(comment)).map((comment) => commentText(textOf(comment)));
    return { before: unused(owner?.before), beside: [], after: unused(owner?.behind), directives: this.spareFor(at) };
  }

  private spareFor(at: Span): string[] {
    return this.spare
      .filter(({ comment, line }) => comment.source === at.source && line === lineOf(at) && !contains(at, comment))
      .map(({ comment }) => directiveText(comment));
  }

  private take(comments: Span[] = []): string[] {
    const fresh = comments.filter((comment) => !this.used.has(comment));
    for (const comment of fresh) this.used.add(comment);
    return fresh.map((comment) => commentText(textOf(comment)));
  }

  /** Credits also stand around the lines that every file starts with. */
  private takeHeader(start: Span, name: Field | undefined): void {
    const { header, statements } = ownersIn(this.source);
    const starter = statements.findIndex(({ at }) => contains(at, start));
    const opening = statements.filter(({ at }, i) => i === starter || GUARD.test(textOf(at)));
    const next = statements[starter + 1];
    const loose = next && !/^\w+\s*[.[]\s*["\w]+\]?\s*=/.test(textOf(next.at)) ? setApart(next) : [];
    const around = (owner: Owner | undefined): Span[] => (owner ? [...owner.before, ...owner.behind] : []);
    const all = [...header, ...opening.flatMap(around), ...loose, ...around(name && ownerOf(name))];
    for (const text of this.take(all)) if (text !== BUILT_HEADER) this.header.push(text);
  }

  private remarksOf({ table, field }: Written): Remarks {
    const byKey = this.ofFields.get(table) ?? new Map<Value, Remarks>();
    const remarks = byKey.get(field.key) ?? noRemarks();
    this.ofFields.set(table, byKey.set(field.key, remarks));
    return remarks;
  }

  private walk(table: LuaTable, except?: Field): void {
    for (const field of table.fields()) {
      if (field === except) continue;
      this.written.push({ table, field });
      const owner = ownerOf(field);
      const [before, inside, behind] = [this.take(owner?.before), this.take(owner?.inside), this.take(owner?.behind)];
      if (owner && before.length + inside.length + behind.length > 0) {
        const rest = isTall(owner.at) ? { beside: inside, after: behind } : { beside: [...inside, ...behind] };
        Object.assign(this.remarksOf({ table, field }), { before, ...rest });
      }
      if (field.value instanceof LuaTable) this.walk(field.value);
    }
    const closing = this.take(ownersIn(table.at.source).closing.get(table.at.start));
    if (closing.length > 0) this.closing.set(table, closing);
  }

  /** Lines are broken anew, so a suppression goes to the keys whose findings it hides, or else to the first of its line. */
  private place(comment: Span, silencings: Silencing[]): void {
    const text = directiveText(comment);
    const line = silencings[0]?.line;
    if (line === undefined && comment.source === this.source) {
      if (!this.header.includes(text)) this.header.push(text);
      return;
    }
    const where = (test: (field: Field) => boolean): Written[] => {
      spend(this.written.length >> 4);
      return this.written.filter(({ field }) => test(field));
    };
    const size = ({ field: { at } }: Written): number => at.end - at.start;
    const holders = silencings
      .flatMap(({ hides }) => hides)
      .flatMap((hidden) => {
        const keys = where(({ keyAt }) => keyAt !== undefined && contains(keyAt, hidden));
        const values = keys.length > 0 ? keys : where(({ at }) => contains(at, hidden));
        const least = values.reduce((most, one) => Math.min(most, size(one)), Infinity);
        return keys.length > 0 ? keys : values.filter((one) => size(one) === least);
      });
    const onLine = where((field) => keyPlace(field).source === comment.source && lineOf(keyPlace(field)) === line);
    const placeOf = (one: Written | undefined): string | undefined => one && placeKey(keyPlace(one.field));
    const targets = holders.length > 0 ? holders : onLine.filter((one) => placeOf(one) === placeOf(onLine[0]));
    for (const target of targets) {
      const { value, at } = target.field;
      if (value instanceof Closure && contains(at, comment)) continue;
      const remarks = this.remarksOf(target);
      if (!remarks.directives.includes(text)) remarks.directives.push(text);
      if (holders.length === 0 && !isTall(at)) remarks.isOneLine = true;
    }
    if (targets.length === 0 && line !== undefined) this.spare.push({ comment, line });
  }
}

const directiveText = (comment: Span): string => commentText(textOf(comment)).replaceAll("\n", " ");

const ownerOf = (field: Field): Owner | undefined => ownersIn(keyPlace(field).source).byKey.get(keyPlace(field).start);

/** The comments above a statement that an empty line parts from it. */
function setApart({ before, at }: Owner): Span[] {
  const last = before.findLastIndex((comment, i) => lineOf(before[i + 1] ?? at) > lastLineOf(comment) + 1);
  return before.slice(0, last + 1);
}
