// Decides where each comment of a component's file goes in the built Lua file.
import { spend } from "../../base/budget.js";
import { addTo } from "../../base/collections.js";
import { contains, lineOf, placeKey, type Source, type Span, textOf } from "../../base/source.js";
import { type Field, keyPlace, LuaTable } from "../../lua/table.js";
import { Closure, type Value } from "../../lua/values.js";
import { BUILT_HEADER } from "../../loader/intent.js";
import type { Declaration } from "../../loader/library-file.js";
import { nameFieldOf } from "../../resolver/sections.js";
import { type Owner, ownersIn } from "./comment-owners.js";
import { commentText, noComments, type AttachedComments } from "./comment-text.js";

/** One rule that a `photonc-disable` comment turns off, with the places of the findings that it hides. */
export interface SuppressedRule {
  /** A place within the comment. */
  at: Span;
  /** The line that it covers. Absent when it covers the whole file. */
  line: number | undefined;
  hides: readonly Span[];
}

interface TableField {
  table: LuaTable;
  field: Field;
}

const RELOAD_GUARD = /^if\b[^\n]{0,40}\bReload\w+File\b/;
const lastLineOf = ({ source, end }: Span): number => source.lineOf(end);
const isMultiline = (at: Span): boolean => lineOf(at) !== lastLineOf(at);

export class Comments {
  readonly header: string[] = [];
  /** The comments of the line `local COMPONENT = ...`. */
  readonly start = noComments();
  readonly ofFields = new Map<LuaTable, Map<Value, AttachedComments>>();
  readonly closing = new Map<LuaTable, string[]>();
  private readonly source: Source;
  private readonly written: TableField[] = [];
  /** The comments that have been placed. A loop writes one key many times, and its comments must appear once. */
  private readonly used = new Set<Span>();
  /** The suppressions that belong to no field, each with the source line that it covers. */
  private readonly unplaced: { comment: Span; line: number }[] = [];

  /** `root` is the normalized table. When `isDedicated`, its Name is not written, so the Name's comments go to the header. */
  constructor(declaration: Declaration, root: LuaTable, isDedicated: boolean, suppressions: readonly SuppressedRule[]) {
    this.source = declaration.file.source;
    const directives = new Map<Span, SuppressedRule[]>();
    for (const suppression of suppressions) {
      const { comments } = ownersIn(suppression.at.source);
      spend(comments.length >> 4);
      const comment = comments.find((other) => contains(other, suppression.at));
      if (!comment) continue;
      addTo(directives, comment, suppression);
      this.used.add(comment);
    }
    const name = isDedicated ? nameFieldOf(root) : undefined;
    this.takeHeader(declaration.table.at, name);
    this.walk(root, name);
    for (const [comment, ofComment] of directives) this.place(comment, ofComment);
    for (const at of [declaration.table.at, ...(name ? [name.at] : [])])
      this.start.directives.push(...this.unplacedFor(at).filter((text) => !this.start.directives.includes(text)));
  }

  /** The comments around a statement that is copied to the output. Those inside it are part of its text. */
  ofStatement(at: Span): AttachedComments {
    const { statements } = ownersIn(at.source);
    spend(statements.length >> 4);
    const owner = statements.find((other) => other.at.start === at.start);
    const [before, after] = [this.unusedTexts(owner?.before), this.unusedTexts(owner?.behind)];
    return { before, trailing: [], after, directives: this.unplacedFor(at) };
  }

  private unusedTexts(comments: Span[] = []): string[] {
    return comments.filter((comment) => !this.used.has(comment)).map((comment) => commentText(textOf(comment)));
  }

  private unplacedFor(at: Span): string[] {
    return this.unplaced
      .filter(({ comment, line }) => comment.source === at.source && line === lineOf(at) && !contains(at, comment))
      .map(({ comment }) => directiveText(comment));
  }

  private take(comments: Span[] = []): string[] {
    const texts = this.unusedTexts(comments);
    for (const comment of comments) this.used.add(comment);
    return texts;
  }

  /**
   * Collects the file's header. Authors also put credits around the opening statements and the Name, so those comments count
   * too.
   */
  private takeHeader(start: Span, name: Field | undefined): void {
    const { header, statements } = ownersIn(this.source);
    const starter = statements.findIndex(({ at }) => contains(at, start));
    const opening = statements.filter(({ at }, i) => i === starter || RELOAD_GUARD.test(textOf(at)));
    const next = statements[starter + 1];
    const detached = next && !/^\w+\s*[.[]\s*["\w]+\]?\s*=/.test(textOf(next.at)) ? detachedComments(next) : [];
    const around = (owner: Owner | undefined): Span[] => (owner ? [...owner.before, ...owner.behind] : []);
    const all = [...header, ...opening.flatMap(around), ...detached, ...around(name && ownerOf(name))];
    for (const text of this.take(all)) if (text !== BUILT_HEADER) this.header.push(text);
  }

  private commentsOf({ table, field }: TableField): AttachedComments {
    const byKey = this.ofFields.get(table) ?? new Map<Value, AttachedComments>();
    const attached = byKey.get(field.key) ?? noComments();
    this.ofFields.set(table, byKey.set(field.key, attached));
    return attached;
  }

  private walk(table: LuaTable, except?: Field): void {
    for (const field of table.fields()) {
      if (field === except) continue;
      this.written.push({ table, field });
      const owner = ownerOf(field);
      const [before, inside, behind] = [this.take(owner?.before), this.take(owner?.inside), this.take(owner?.behind)];
      if (owner && before.length + inside.length + behind.length > 0) {
        const rest = isMultiline(owner.at) ? { trailing: inside, after: behind } : { trailing: [...inside, ...behind] };
        Object.assign(this.commentsOf({ table, field }), { before, ...rest });
      }
      if (field.value instanceof LuaTable) this.walk(field.value);
    }
    const closing = this.take(ownersIn(table.at.source).closing.get(table.at.start));
    if (closing.length > 0) this.closing.set(table, closing);
  }

  /**
   * The output has new line breaks, so a suppression goes to the fields whose findings it hides, or else to the first field
   * of its line.
   */
  private place(comment: Span, suppressions: SuppressedRule[]): void {
    const text = directiveText(comment);
    const line = suppressions[0]?.line;
    if (line === undefined && comment.source === this.source) {
      if (!this.header.includes(text)) this.header.push(text);
      return;
    }
    const where = (test: (field: Field) => boolean): TableField[] => {
      spend(this.written.length >> 4);
      return this.written.filter(({ field }) => test(field));
    };
    const size = ({ field: { at } }: TableField): number => at.end - at.start;
    const hidingFields = suppressions
      .flatMap(({ hides }) => hides)
      .flatMap((hidden) => {
        const keys = where(({ keyAt }) => keyAt !== undefined && contains(keyAt, hidden));
        const values = keys.length > 0 ? keys : where(({ at }) => contains(at, hidden));
        const least = values.reduce((most, other) => Math.min(most, size(other)), Infinity);
        return keys.length > 0 ? keys : values.filter((other) => size(other) === least);
      });
    const onLine = where((field) => keyPlace(field).source === comment.source && lineOf(keyPlace(field)) === line);
    const placeOf = (other: TableField | undefined): string | undefined => other && placeKey(keyPlace(other.field));
    const targets =
      hidingFields.length > 0 ? hidingFields : onLine.filter((other) => placeOf(other) === placeOf(onLine[0]));
    for (const target of targets) {
      const { value, at } = target.field;
      if (value instanceof Closure && contains(at, comment)) continue;
      const attached = this.commentsOf(target);
      if (!attached.directives.includes(text)) attached.directives.push(text);
      if (hidingFields.length === 0 && !isMultiline(at)) attached.isOneLine = true;
    }
    if (targets.length === 0 && line !== undefined) this.unplaced.push({ comment, line });
  }
}

const directiveText = (comment: Span): string => commentText(textOf(comment)).replaceAll("\n", " ");

const ownerOf = (field: Field): Owner | undefined => ownersIn(keyPlace(field).source).byKey.get(keyPlace(field).start);

/** The comments above a statement that an empty line separates from it. */
function detachedComments({ before, at }: Owner): Span[] {
  const last = before.findLastIndex((comment, i) => lineOf(before[i + 1] ?? at) > lastLineOf(comment) + 1);
  return before.slice(0, last + 1);
}
