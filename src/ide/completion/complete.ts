// What can be written at a place in a file, and the edit that writes it.
import { metered } from "../../base/budget.js";
import { type Span, textOf } from "../../diagnostics/source.js";
import { exactText } from "../../base/text.js";
import { isIdentifier } from "../../emitter/lua/writer.js";
import { isUnbuilt, LIBRARY_KINDS } from "../../photon/kinds.js";
import { FADE_PREFIX } from "../../resolver/words.js";
import { draftOf } from "../draft.js";
import type { OpenFile } from "../open-file.js";
import { headerOf } from "../photon-members.js";
import { type TypingPlace, cursorAt, type Gap, type KeyGap } from "./cursor.js";
import { frameWordAt } from "./frame-words.js";
import { builderMethods, keysFor, photonKeys } from "./keys.js";
import type { CompletionKind, Offer } from "./offers.js";
import type { Route } from "./routes.js";
import { Subject } from "./subject.js";
import { holdsWords, valuesFor } from "./values.js";

export interface Completion {
  readonly label: string;
  readonly kind: CompletionKind;
  /** The text that `insert` replaces. It lies on the cursor's line. */
  readonly at: Span;
  readonly insert: string;
  /** What the replaced text is compared with, where that is not the label. */
  readonly filter?: string;
  readonly detail: string | undefined;
  /** Plain text. */
  readonly documentation: string | undefined;
  /** That of a state, as in "#ff2020". */
  readonly colour: string | undefined;
}

/** A name as it stands between these quotes. */
function escaped(name: Offer["name"], quote: string): string {
  if (quote.startsWith("[")) return `${name}`;
  return `${name}`.replace(/[\\"'\r\n]/g, (mark) => {
    if (mark === "\r" || mark === "\n") return mark === "\r" ? "\\r" : "\\n";
    return mark === "\\" || mark === quote ? `\\${mark}` : mark;
  });
}

/** A name as a value in the gap, with the quotes that the gap lacks. */
function literalOf(name: Offer["name"], { quote, closer }: Gap): string {
  if (quote !== undefined) return escaped(name, quote) + closer;
  return typeof name === "number" ? `${name}` : `"${escaped(name, '"')}"`;
}

function completionOf({ name, kind, detail, documentation, colour }: Offer, at: Span, insert: string): Completion {
  return {
    label: exactText(`${name}`),
    kind,
    at,
    insert: exactText(insert),
    detail: detail && exactText(detail),
    documentation,
    colour,
  };
}

function keyCompletions(file: OpenFile, gap: Gap, { route, form, written, suffix }: KeyGap): Completion[] {
  const at = file.source.span(gap.start, gap.end);
  const offers = keysFor(new Subject(file, route)).filter(({ name }) => !written.has(name));
  return offers.map((offer) => {
    const literal = literalOf(offer.name, gap);
    if (form === "index") return completionOf(offer, at, literal + suffix);
    if (isIdentifier(offer.name)) return completionOf(offer, at, `${offer.name}${suffix}`);
    if (form === "field") return completionOf(offer, at, `[${literal}]${suffix}`);
    // Brackets take the place of the point.
    const start = file.source.text.lastIndexOf(".", gap.start - 1);
    const completion = completionOf(offer, { ...at, start }, `[${literal}]${suffix}`);
    return { ...completion, filter: `.${completion.label}` };
  });
}

function valueCompletions(file: OpenFile, { gap, isJoined }: TypingPlace, route: Route, offset: number): Completion[] {
  const { source } = file;
  const subject = new Subject(file, route);
  const isString = gap.quote !== undefined;
  const write = (offers: readonly Offer[], into: Gap): Completion[] =>
    offers.map((offer) => completionOf(offer, source.span(into.start, into.end), literalOf(offer.name, into)));
  if (holdsWords(subject.reference)) {
    const word = isString ? frameWordAt(subject, gap, offset) : undefined;
    return word ? write(word.offers, word.gap) : [];
  }
  if (isJoined) return [];
  const typed = source.text.slice(gap.start, offset);
  const offers = valuesFor(subject, typed).filter(({ name }) => !isString || typeof name === "string");
  // A template's minus sign and a state's fade stay as they were typed.
  const kept = isString && /^-/.test(typed) && offers[0]?.kind === "template" ? 1 : 0;
  const fade =
    isString && offers[0]?.kind === "state" && typed.startsWith("~") ? (FADE_PREFIX.exec(typed)?.[0].length ?? 0) : 0;
  const fitting = fade > 0 ? offers.filter(({ name }) => !`${name}`.startsWith("~")) : offers;
  return write(fitting, { ...gap, start: gap.start + kept + fade });
}

function headerCompletions({ kind, source }: OpenFile, at: Span): Completion[] {
  if (!kind || isUnbuilt(kind)) return [];
  const lines = headerOf(kind);
  const offer: Offer = { name: lines[0], kind: "header", detail: `starts a ${LIBRARY_KINDS[kind].noun}` };
  const [lineEnd] = /\r\n?|\n/.exec(source.text) ?? ["\n"];
  return [{ ...completionOf(offer, at, lines.join(lineEnd) + lineEnd), filter: lines.join(" ") }];
}

function completionsFor(file: OpenFile, cursor: TypingPlace, offset: number): Completion[] {
  const { gap, key, value, isBuilderMethod, withinPhoton, lacksHeader } = cursor;
  const at = file.source.span(gap.start, gap.end);
  if (lacksHeader) return headerCompletions(file, at);
  const members = isBuilderMethod ? builderMethods() : withinPhoton && photonKeys(withinPhoton, file.kind);
  if (members) return members.map((offer) => completionOf(offer, at, `${offer.name}`));
  const draft = key || value ? draftOf(file) : file;
  return [
    ...(key ? keyCompletions(draft, gap, key) : []),
    ...(value ? valueCompletions(draft, cursor, value, offset) : []),
  ];
}

/** In the order in which to show them. There are none in comments and in plain Lua, which are another server's. */
export function completionsAt(file: OpenFile, offset: number): Completion[] {
  const cursor = cursorAt(file.source.text, offset, file.kind);
  const all = cursor ? metered(() => completionsFor(file, cursor, offset)) : [];
  const byInsert = new Map<string, Completion>();
  for (const one of all) {
    const isOnOneLine = !/[\r\n]/.test(textOf(one.at));
    if (one.label !== "" && isOnOneLine && !byInsert.has(one.insert)) byInsert.set(one.insert, one);
  }
  return [...byInsert.values()];
}
