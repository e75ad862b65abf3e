// The outline of a file for an editor: its declarations and their parts, nested as in the text.
import { withBudget } from "../base/budget.js";
import { groupBy } from "../base/collections.js";
import { contains, placeKey, type Span } from "../base/source.js";
import { count } from "../base/text.js";
import { LuaTable } from "../lua/table.js";
import { toText, type Value } from "../lua/values.js";
import type { Declaration } from "../loader/library-file.js";
import { LIBRARY_KINDS } from "../photon/kinds.js";
import { defaultButtonOf, type EquipmentPart, labelFieldsOf } from "../resolver/labels.js";
import { nameFieldOf } from "../resolver/sections.js";
import { lettersOf } from "./hover/prose.js";
import type { OpenFile } from "./open-file.js";
import { nodesAround } from "./syntax-path.js";
import { type WrittenField, writtenFields, writtenKeyOf } from "./written-fields.js";
import { matchesPath } from "../photon/key-path.js";

/** The key paths that the outline lists, below a declaration or an equipment entry, and the kind of item for each. */
const PARTS = [
  ["Templates/*", "section"],
  ["Templates/*/*", "template"],
  ["Elements/#", "element"],
  ["ElementGroups/*", "group"],
  ["ElementStates/*", "section"],
  ["ElementStates/*/*", "state"],
  ["Segments/*", "segment"],
  ["Segments/*/Frames", "section"],
  ["Segments/*/Frames/#", "frame"],
  ["Segments/*/Sequences", "section"],
  ["Segments/*/Sequences/*", "sequence"],
  ["Patterns/*", "pattern"],
  ["Inputs/*", "channel"],
  ["Inputs/*/*", "mode"],
  ["InputActions/*", "channel"],
  ["InputActions/*/*", "mode"],
  ["VirtualOutputs/*", "channel"],
  ["Schema/*", "channel"],
  ["DefineOptions/*", "option"],
  ["Sounds/*", "tone"],
  ["Tones/*", "tone"],
] as const;

export type OutlineKind = (typeof PARTS)[number][1] | "declaration" | "setting" | "category" | "entry";

export interface OutlineItem {
  /** Never blank, since VS Code rejects a symbol without a name. */
  readonly name: string;
  readonly detail: string;
  readonly kind: OutlineKind;
  /** The whole item, which contains `nameAt` and the children. */
  readonly at: Span;
  readonly nameAt: Span;
  readonly children: OutlineItem[];
}

const LONGEST_LABEL = 80;

const label = (value: Value): string =>
  lettersOf(toText(value) ?? "", LONGEST_LABEL)
    .slice(0, LONGEST_LABEL)
    .join("")
    .trim();

const enclosingSpan = (spans: readonly [Span, ...Span[]]): Span =>
  spans.reduce((a, b) => a.source.span(Math.min(a.start, b.start), Math.max(a.end, b.end)));

/** The whole `key = value`, in a table or as a statement. */
function assignmentOf(key: Span): Span {
  const node = nodesAround(key).findLast(({ type }) => /^(?:TableKey|AssignmentStatement)/.test(type));
  return node ? key.source.span(...node.range) : key;
}

function detailOf(kind: OutlineKind, value: Value): string {
  if (!(value instanceof LuaTable)) return label(value);
  if (kind === "sequence") return count(value.listLength, "step");
  if (kind === "group") return count(value.listLength, "element");
  return kind === "element" ? label(value.get(1)) : kind === "tone" ? label(defaultButtonOf(value)) : "";
}

function itemOfField(written: WrittenField): OutlineItem[] {
  const { field, localPath, entry, declaration } = written;
  const isTable = field.value instanceof LuaTable;
  const part = PARTS.find(([pattern]) => matchesPath(localPath, pattern))?.[1];
  const kind = localPath.length > 1 ? part : isTable ? "section" : entry ? undefined : "setting";
  const nameAt = field.keyAt ? writtenKeyOf(written) : field.at;
  if (!kind || nameAt?.source !== declaration.file.source) return [];
  const at = field.keyAt ? assignmentOf(nameAt) : nameAt;
  return [{ name: label(field.key) || '""', detail: detailOf(kind, field.value), kind, at, nameAt, children: [] }];
}

/** The item for a category, option, variant or entry of a vehicle's Equipment. */
function itemOfTable(table: LuaTable, part: EquipmentPart, kind: OutlineKind, noun: string): OutlineItem {
  const [first, second] = labelFieldsOf(table, part).filter(({ value }) => label(value) !== "");
  const nameAt = first && contains(table.at, first.at) ? first.at : table.at;
  const detail = second?.key === "Component" || second?.key === "Inherit" ? label(second.value) : noun;
  return { name: label(first?.value) || noun, detail, kind, at: table.at, nameAt, children: [] };
}

function itemsOfEquipment({ analysis }: OpenFile, declaration: Declaration): OutlineItem[] {
  const vehicle = analysis.units.find((unit) => unit.declaration === declaration)?.vehicle?.resolved;
  const levels = (vehicle?.levels ?? []).filter(({ table }) => table !== declaration.table);
  return [
    ...levels.map(({ level, table }) => itemOfTable(table, level, level === "category" ? level : "option", level)),
    ...(vehicle?.entries ?? []).map(({ own, kind }) => itemOfTable(own, "entry", "entry", kind)),
  ];
}

/** A file that is one declaration needs no item for it. */
function itemOfDeclaration({ form, name, kind, table, file }: Declaration, parts: OutlineItem[]): OutlineItem[] {
  if (form === "dedicated" && file.declarations.length === 1) return [];
  const nameAt = (form === "registered" ? nameFieldOf(table)?.at : undefined) ?? table.at;
  if (nameAt.source !== file.source || table.at.source !== file.source) return [];
  const at = enclosingSpan([nameAt, table.at, ...parts.map((part) => part.at)]);
  const { noun } = LIBRARY_KINDS[kind];
  return [{ name: label(name) || noun, detail: noun, kind: "declaration", at, nameAt, children: [] }];
}

/** Nests items by their spans. Text that runs several times, or that several tables share, is listed once. */
function nested(items: readonly OutlineItem[]): OutlineItem[] {
  const distinct = [...groupBy(items, ({ at }) => placeKey(at)).values()].flatMap(([first]) => first ?? []);
  const roots: OutlineItem[] = [];
  let open: OutlineItem[] = [];
  for (const item of distinct.sort((a, b) => a.at.start - b.at.start || b.at.end - a.at.end)) {
    open = open.filter(({ at }) => contains(at, item.at));
    (open.at(-1)?.children ?? roots).push(item);
    open.push(item);
  }
  return roots;
}

export function outlineOf(file: OpenFile): OutlineItem[] {
  const written = withBudget(() => writtenFields(file.analysis));
  const fields = groupBy(written, ({ declaration }) => declaration);
  return nested(
    file.analysis.file.declarations.flatMap((declaration) => {
      const all = [...(fields.get(declaration) ?? []).flatMap(itemOfField), ...itemsOfEquipment(file, declaration)];
      const parts = all.filter(({ at }) => at.source === file.source);
      return [...itemOfDeclaration(declaration, parts), ...parts];
    }),
  );
}
