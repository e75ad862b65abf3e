// The parts of a file, nested as they stand in its text.
import { metered } from "../base/budget.js";
import { groupBy } from "../base/collections.js";
import { reveal } from "../base/odd-characters.js";
import { contains, placeKey, type Span } from "../diagnostics/source.js";
import { count } from "../base/text.js";
import { LuaTable } from "../lua/table.js";
import { toText, type Value } from "../lua/values.js";
import type { Declaration } from "../loader/library-file.js";
import { LIBRARY_KINDS } from "../photon/kinds.js";
import type { OpenFile } from "./open-file.js";
import { nodesAround } from "./syntax-path.js";
import { isPath, type WrittenField, writtenFields, writtenKeyOf } from "./written-fields.js";

/** What is listed below the keys of a file's own table or of an entry. */
const PARTS = [
  ["Templates/?", "section"],
  ["Templates/?/?", "template"],
  ["Elements/#", "element"],
  ["ElementGroups/?", "group"],
  ["ElementStates/?", "section"],
  ["ElementStates/?/?", "state"],
  ["Segments/?", "segment"],
  ["Segments/?/Frames", "section"],
  ["Segments/?/Frames/#", "frame"],
  ["Segments/?/Sequences", "section"],
  ["Segments/?/Sequences/?", "sequence"],
  ["Patterns/?", "pattern"],
  ["Inputs/?", "channel"],
  ["Inputs/?/?", "mode"],
  ["InputActions/?", "channel"],
  ["InputActions/?/?", "mode"],
  ["VirtualOutputs/?", "channel"],
  ["Schema/?", "channel"],
  ["DefineOptions/?", "option"],
  ["Sounds/?", "tone"],
  ["Tones/?", "tone"],
] as const;

export type OutlineKind = (typeof PARTS)[number][1] | "declaration" | "setting" | "category" | "entry";

export interface OutlineItem {
  /** Never blank. */
  readonly name: string;
  readonly detail: string;
  readonly kind: OutlineKind;
  /** All of it, which holds `nameAt` and its children. */
  readonly at: Span;
  readonly nameAt: Span;
  readonly children: OutlineItem[];
}

const LONGEST_LABEL = 80;
const LEVEL_KEYS = { category: "Category", option: "Option", variant: "Variant" };
const ENTRY_LABELS = ["Name", "Component", "Inherit", "Model", "BodyGroup", "Bone", "Id", "Class"];

const label = (value: Value): string => {
  const letters = [...reveal((toText(value) ?? "").slice(0, 4 * LONGEST_LABEL).replace(/[\t\r\n ]+/g, " "))];
  return letters.slice(0, LONGEST_LABEL).join("").trim();
};

const hull = (spans: readonly [Span, ...Span[]]): Span =>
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
  return kind === "element" ? label(value.get(1)) : kind === "tone" ? label(value.get("Default")) : "";
}

function itemOfField(written: WrittenField): OutlineItem[] {
  const { field, localPath, entry, declaration } = written;
  const isTable = field.value instanceof LuaTable;
  const part = PARTS.find(([pattern]) => isPath(localPath, pattern))?.[1];
  const kind = localPath.length > 1 ? part : isTable ? "section" : entry ? undefined : "setting";
  const nameAt = field.keyAt ? writtenKeyOf(written) : field.at;
  if (!kind || nameAt?.source !== declaration.file.source) return [];
  const at = field.keyAt ? assignmentOf(nameAt) : nameAt;
  return [{ name: label(field.key) || '""', detail: detailOf(kind, field.value), kind, at, nameAt, children: [] }];
}

/** A table in a list, named by the first of these keys that it has. */
function itemOfTable(table: LuaTable, keys: readonly string[], kind: OutlineKind, noun: string): OutlineItem {
  const [first, second] = keys.flatMap((key) => table.field(key) ?? []).filter(({ value }) => label(value) !== "");
  const nameAt = first && contains(table.at, first.at) ? first.at : table.at;
  const detail = second?.key === "Component" || second?.key === "Inherit" ? label(second.value) : noun;
  return { name: label(first?.value) || noun, detail, kind, at: table.at, nameAt, children: [] };
}

function itemsOfEquipment({ analysis }: OpenFile, declaration: Declaration): OutlineItem[] {
  const vehicle = analysis.units.find((unit) => unit.declaration === declaration)?.vehicle?.resolved;
  const levels = (vehicle?.levels ?? []).filter(({ table }) => table !== declaration.table);
  return [
    ...levels.map(({ level, table }) =>
      itemOfTable(table, [LEVEL_KEYS[level]], level === "category" ? level : "option", level),
    ),
    ...(vehicle?.entries ?? []).map(({ own, kind }) => itemOfTable(own, ENTRY_LABELS, "entry", kind)),
  ];
}

/** A file that is one declaration needs no item for it. */
function itemOfDeclaration({ form, name, kind, table, file }: Declaration, parts: OutlineItem[]): OutlineItem[] {
  if (form === "dedicated" && file.declarations.length === 1) return [];
  const nameAt = (form === "registered" ? table.field("Name")?.at : undefined) ?? table.at;
  if (nameAt.source !== file.source || table.at.source !== file.source) return [];
  const at = hull([nameAt, table.at, ...parts.map((part) => part.at)]);
  const { noun } = LIBRARY_KINDS[kind];
  return [{ name: label(name) || noun, detail: noun, kind: "declaration", at, nameAt, children: [] }];
}

/** Text that runs several times, or that several tables share, is listed once. */
function nested(items: readonly OutlineItem[]): OutlineItem[] {
  const distinct = [...groupBy(items, ({ at }) => placeKey(at)).values()].flatMap((alike) => alike.slice(0, 1));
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
  const fields = groupBy(
    metered(() => writtenFields(file.analysis)),
    ({ declaration }) => declaration,
  );
  return nested(
    file.analysis.file.declarations.flatMap((declaration) => {
      const all = [...(fields.get(declaration) ?? []).flatMap(itemOfField), ...itemsOfEquipment(file, declaration)];
      const parts = all.filter(({ at }) => at.source === file.source);
      return [...itemOfDeclaration(declaration, parts), ...parts];
    }),
  );
}
