// Learns how an author writes from the code that is nearest to an edit. Where the file has no example, the style is
// that of Photon 2's own files.
import type { Source } from "../../base/source.js";
import { isUtf8 } from "../../base/text.js";
import { isIdentifier } from "../../emitter/lua/writer.js";
import type { Key } from "./data.js";
import { beginsLine, hasLineEnd, indentAt, lineEndAt, startOfLine, widthOf } from "./lines.js";
import { type FileSyntax, type Member, nearest, syntaxOf, type WrittenTable } from "./syntax.js";

const ESCAPES: Record<string, string> = { "\n": "\\n", "\t": "\\t", "\r": "\\r", "\\": "\\\\" };
const VALUE_CALLS = ["Vector", "Angle", "Color"];

const spacesOr = (text: string, fallback: string): string => (/^[ \t]*$/.test(text) ? text : fallback);

export class Style {
  private readonly syntax: FileSyntax;
  readonly lineEnd: string;

  constructor(
    private readonly source: Source,
    private readonly offset: number,
  ) {
    this.syntax = syntaxOf(source);
    this.lineEnd = lineEndAt(source, offset);
  }

  /** The tables of a role that have members, nearest first. */
  tablesOf(role: string): WrittenTable[] {
    const all = this.syntax.tables.filter((table) => table.role === role && table.members.length > 0);
    const { offset } = this;
    return [...all.filter(({ start }) => start <= offset).reverse(), ...all.filter(({ start }) => start > offset)];
  }

  /** Whether the table's members stand on lines of their own. */
  isTall(table: WrittenTable): boolean {
    return table.members.some(({ start }) => beginsLine(this.source, start));
  }

  /** An indentation with one more level. In a file that mixes tabs and spaces, it keeps to its own kind. */
  deeper(indent: string): string {
    const { source } = this;
    const unitOf = ({ start, members: [first] }: WrittenTable): string => {
      const outer = indentAt(source, start);
      const inner = first && beginsLine(source, first.start) ? indentAt(source, first.start) : "";
      return inner.startsWith(outer) ? inner.slice(outer.length) : "";
    };
    const kind = indent === "" ? /^(?:\t+| +)$/ : indent.endsWith(" ") ? /^ +$/ : /^\t+$/;
    const table = this.nearestTable((each) => kind.test(unitOf(each)));
    return indent + (table ? unitOf(table) : indent.endsWith(" ") ? "    " : "\t");
  }

  /** The space inside the braces of a table on one line, and between its members. */
  inlineForm(model: WrittenTable | undefined): { padding: string; gap: string } {
    const { text } = this.source;
    const isInline = (table: WrittenTable, least: number): boolean =>
      table.members.length >= least && !hasLineEnd(text.slice(table.start, table.members[least - 1]?.start));
    const choose = (least: number): WrittenTable | undefined =>
      model && isInline(model, least) ? model : this.nearestTable((table) => isInline(table, least));
    const padded = choose(1);
    const [first, second] = choose(2)?.members ?? [];
    const gap = first && second ? spacesOr(text.slice(first.end + 1, second.start), " ") : " ";
    return {
      padding: padded ? spacesOr(text.slice(padded.start + 1, padded.members[0]?.start), " ") : " ",
      gap: gap && " ",
    };
  }

  /** What follows the last member of a table that has a line for each. */
  lastSeparator(model: WrittenTable | undefined): string {
    const table = model && this.isTall(model) ? model : this.nearestTable((each) => this.isTall(each));
    return table && table.members.at(-1)?.separator === undefined ? "" : ",";
  }

  call(name: string, args: readonly string[]): string {
    const { text } = this.source;
    const calls = this.syntax.nodes.flatMap((node) =>
      node.type === "CallExpression" && node.base.type === "Identifier" && node.arguments.length > 1
        ? { start: node.range[0], callee: node.base.name, node }
        : [],
    );
    const model =
      nearest(
        calls.filter(({ callee }) => callee === name),
        this.offset,
      ) ??
      nearest(
        calls.filter(({ callee }) => VALUE_CALLS.includes(callee)),
        this.offset,
      );
    const written = model ? text.slice(...model.node.range) : "f( 1, 2 )";
    const padding = /^\w+\s*\( /.test(written) ? " " : "";
    const comma = /,\s/.test(written) ? ", " : ",";
    return args.length > 0 ? `${name}(${padding}${args.join(comma)}${padding})` : `${name}()`;
  }

  /** A literal for any bytes. Those above 127 are escaped unless both they and the file are UTF-8. */
  string(bytes: string): string {
    const quoted = this.syntax.nodes.flatMap((node) =>
      node.type === "StringLiteral" && node.raw[0] !== "[" ? { start: node.range[0], raw: node.raw } : [],
    );
    // A string with a quotation mark in it says nothing of the author's habit.
    const usual = nearest(
      quoted.filter(({ raw }) => !/["']/.test(raw.slice(1, -1))),
      this.offset,
    );
    const mark = usual?.raw[0] ?? '"';
    const keepsHigh = bytes.search(/[\x80-\xff]/) < 0 || (isUtf8(bytes) && isUtf8(this.source.text));
    const escaped = bytes.replace(/[\0-\x1f"'\\\x7f-\xff]/g, (byte) => {
      if (byte === '"' || byte === "'") return byte === mark ? `\\${byte}` : byte;
      if (byte > "\x7f" && keepsHigh) return byte;
      return ESCAPES[byte] ?? `\\${String(byte.charCodeAt(0)).padStart(3, "0")}`;
    });
    return mark + escaped + mark;
  }

  /** A key as `Name` or `["Name"]`, in the manner of `neighbours`. */
  key(key: Key, neighbours: readonly Member[]): string {
    const names = neighbours.filter((member) => isIdentifier(member.key));
    if (isIdentifier(key) && !(names.length > 0 && names.every(({ isBracketed }) => isBracketed))) return key;
    const isBracketed = (member: Member): boolean => member.isBracketed && member.table !== undefined;
    const model = neighbours.find(isBracketed) ?? nearest(this.syntax.members.filter(isBracketed), this.offset);
    const padding = model && this.source.text[model.start + 1] === " " ? " " : "";
    return `[${padding}${typeof key === "string" ? this.string(key) : key}${padding}]`;
  }

  /** The `=` with its spaces, to follow `head` on its line. It lines up with those of `neighbours` where they do. */
  equals(head: string, neighbours: readonly Member[]): string {
    const { source } = this;
    const { text } = source;
    const keyed = neighbours.filter(({ keyNode }) => keyNode);
    const model = nearest(keyed.length > 0 ? keyed : this.syntax.members.filter(({ keyNode }) => keyNode), this.offset);
    if (!model) return " = ";
    const before = spacesOr(text.slice(model.keyEnd, model.equals), " ");
    const after = text[model.equals + 1] === " " || text[model.equals + 1] === "\t" || before !== "" ? " " : "";
    const columnOf = ({ equals }: Member): number => widthOf(text.slice(startOfLine(source, equals), equals));
    const aligned = keyed.filter((member) => beginsLine(source, member.start) && columnOf(member) === columnOf(model));
    const paddings = aligned.map(({ keyEnd, equals }) => spacesOr(text.slice(keyEnd, equals), " "));
    if (aligned.length < 2 || paddings.every((padding) => padding === "" || padding === " "))
      return `${before && " "}=${after}`;
    const filler = paddings.some((padding) => padding.includes("\t")) ? "\t" : " ";
    const start = indentAt(source, model.start) + head;
    let padding = "";
    while (widthOf(start + padding) < columnOf(model)) padding += filler;
    return `${padding || " "}=${after}`;
  }

  private nearestTable(test: (table: WrittenTable) => boolean): WrittenTable | undefined {
    const { tables } = this.syntax;
    return tables.findLast((table) => table.start <= this.offset && test(table)) ?? tables.find(test);
  }
}
