// Prints Lua values as Lua source, in one fixed layout.
import { spend } from "../../base/budget.js";
import { decode, escapeInvalid } from "../../base/decode.js";
import { gameName, GameValue } from "../../lua/game-value.js";
import type { Machine } from "../../lua/machine.js";
import { colorCall } from "../../loader/color-call.js";
import { isColor } from "../../lua/stdlib/color.js";
import { checkNesting, isListKey, LuaTable } from "../../lua/table.js";
import { asTable, Closure, Native, Triple, type Value } from "../../lua/values.js";
import { NO_INHERIT, UNSET } from "../../photon/classes.js";
import { LuaEmitError, functionText, type Naming } from "./code.js";
import { withComments, type AttachedComments } from "./comment-text.js";
import type { Comments } from "./comments.js";

const KEYWORDS = new Set(
  "and break continue do else elseif end false for function goto if in local nil not or repeat return then true until while".split(
    " ",
  ),
);
const ESCAPES: Record<string, string> = { "\n": "\\n", "\t": "\\t", "\r": "\\r", '"': '\\"', "\\": "\\\\" };
const WIDTH = 116;
const TAB_WIDTH = 4;

export const isIdentifier = (key: Value): key is string =>
  typeof key === "string" && /^[A-Za-z_]\w*$/.test(key) && !KEYWORDS.has(key);

const escapeByte = (byte: string): string => ESCAPES[byte] ?? `\\${String(byte.charCodeAt(0)).padStart(3, "0")}`;

function numberText(number: number): string {
  if (Number.isFinite(number)) return String(number);
  return Number.isNaN(number) ? "( 0 / 0 )" : `${number < 0 ? "-" : ""}math.huge`;
}

const call = (callee: string, args: string[]): string =>
  args.length > 0 ? `${callee}( ${args.join(", ")} )` : `${callee}()`;

/** The names of the built-in tables that a file has read, such as `math` and `Photon2.SequenceBuilder`. */
export function builtinTables(machine: Machine | undefined): Map<LuaTable, string> {
  const names = new Map<LuaTable, string>();
  for (const [name, value] of machine?.builtinValues ?? []) {
    if (!(value instanceof LuaTable) || isColor(value)) continue;
    names.set(value, name);
    for (const member of name === "Photon2" ? value.fields() : []) {
      if (member.value instanceof LuaTable && member.at.end === 0)
        names.set(member.value, `${name}.${member.key as string}`);
    }
  }
  return names;
}

/** The error for a game value whose expression was not recorded. */
export const unwritableValue = (value: GameValue): LuaEmitError =>
  new LuaEmitError(
    `this value is worked out from ${decode(gameName(value))} in a way that cannot be written again`,
    value.at,
    "work it out inside the function that uses it",
  );

export class LuaWriter {
  /** The globals that the text so far reads, which no local may hide. */
  readonly globals = new Set<string>();
  /** The game values whose expressions have been written so far. */
  readonly computed = new Set<GameValue>();
  /** Tables that are written as a name, such as `math` or `COMPONENT`. */
  namedTables = new Map<LuaTable, string>();
  /** Tables whose items are written with their numbers, one on a line. */
  numbered = new Set<LuaTable>();
  naming: Naming = (_, name) => name;
  unset = "PHOTON2_UNSET";
  comments: Comments | undefined;
  /** While true, tables stay on one line, however long. */
  private isOneLine = false;
  /** Whether the file is UTF-8. If so, the output is too: other bytes of a string are written as escapes. */
  isUnicode = true;

  global(name: string): string {
    this.globals.add(/^\w*/.exec(name)?.[0] ?? name);
    return name;
  }

  string(bytes: string): string {
    spend(bytes.length >> 3);
    const escaped = bytes.replace(/["\\\x00-\x1f\x7f]/g, escapeByte);
    return `"${this.isUnicode ? escapeInvalid(escaped) : escaped}"`;
  }

  /** `.name` or `[key]`. */
  index(key: Value): string {
    return isIdentifier(key) ? `.${key}` : `[${this.value(key)}]`;
  }

  /** `depth` is the indentation of the line on which the value starts. */
  value(value: Value, depth = 0): string {
    spend(2);
    if (value === undefined || typeof value === "boolean") return String(value ?? "nil");
    if (typeof value === "number") return numberText(value);
    if (typeof value === "string") return value === UNSET ? this.global(this.unset) : this.string(value);
    if (value instanceof Triple) return call(this.global(value.kind), value.xyz.map(numberText));
    if (value instanceof Native) return this.global(value.name);
    if (value instanceof Closure) return functionText(value, "", this.naming);
    return value instanceof GameValue ? this.game(value, depth) : this.table(value, depth);
  }

  /** Writes a field's value, on one line if a suppression among its comments needs that. */
  fieldValue(value: Value, depth: number, attached: AttachedComments | undefined): string {
    const { isOneLine } = this;
    this.isOneLine ||= attached?.isOneLine === true;
    const text = this.value(value, depth);
    this.isOneLine = isOneLine;
    return text;
  }

  private call(callee: string, args: Value[], depth: number): string {
    const texts = args.map((argument) => this.value(argument, depth));
    return call(callee, texts);
  }

  private game(value: GameValue, depth: number): string {
    const { origin } = value;
    this.computed.add(value);
    const prefix = (base: Value): string =>
      base instanceof GameValue || base instanceof Native ? this.value(base, depth) : `( ${this.value(base, depth)} )`;
    if (origin.kind === "global") return this.global(origin.name);
    if (origin.kind === "index") return prefix(origin.base) + this.index(origin.key);
    if (origin.kind === "operation") {
      const operands = origin.operands
        .map((operand) => this.value(operand, depth))
        .map((text) => (text.startsWith("-") ? `( ${text} )` : text));
      return `( ${operands.length > 1 ? operands.join(` ${origin.operator} `) : `${origin.operator} ${operands.join("")}`} )`;
    }
    if (origin.kind !== "call") throw unwritableValue(value);
    const member =
      origin.callee instanceof GameValue && origin.callee.origin.kind === "index" ? origin.callee.origin : undefined;
    if (member && member.base === origin.args[0] && isIdentifier(member.key))
      return this.call(`${prefix(member.base)}:${member.key}`, origin.args.slice(1), depth);
    return this.call(prefix(origin.callee), origin.args, depth);
  }

  private table(table: LuaTable, depth: number): string {
    const name = this.namedTables.get(table);
    if (name !== undefined) return this.global(name);
    checkNesting(depth, table.at);
    const text = this.color(table, depth) ?? this.withMetatable(table, depth);
    return table.get(NO_INHERIT) ? call(this.global("Photon2.NoInherit"), [text]) : text;
  }

  private withMetatable(table: LuaTable, depth: number): string {
    const body = this.constructorOf(table, depth);
    return table.meta ? call(this.global("setmetatable"), [body, this.metatable(table.meta, depth)]) : body;
  }

  metatable(meta: LuaTable, depth: number): string {
    if (meta.get("__index") === meta && !this.namedTables.has(meta)) {
      throw new LuaEmitError(
        "this table serves as a class for a table of the component, which cannot be written again",
        meta.at,
        "copy the values that are needed into a plain table",
      );
    }
    return this.value(meta, depth + 1);
  }

  private color(table: LuaTable, depth: number): string | undefined {
    const color = colorCall(table);
    if (color && !color.isExact) {
      const message = `this colour was changed afterwards in a way that ${color.callee} cannot write`;
      throw new LuaEmitError(message, table.at, "give it its values when it is made, or use a plain table");
    }
    return color?.methods.reduce(
      (text, [method, argument]) => this.call(`${text}:${method}`, [argument], depth),
      this.call(this.global(color.callee), color.args, depth),
    );
  }

  private constructorOf(table: LuaTable, depth: number): string {
    const isNumbered = this.numbered.has(table);
    const listed = isNumbered ? 0 : table.listLength;
    const keyed = table.fields().filter(({ key }) => !isListKey(key, listed) && key !== NO_INHERIT);
    // Frame 0 comes first.
    if (isNumbered) keyed.sort((a, b) => Number(b.key === 0) - Number(a.key === 0));
    const values = [...Array.from({ length: listed }, (_, i) => table.get(i + 1)), ...keyed.map(({ value }) => value)];
    const byKey = this.comments?.ofFields.get(table);
    const closing = this.comments?.closing.get(table) ?? [];
    const commentsAt = (i: number): AttachedComments | undefined => byKey?.get(keyed[i - listed]?.key ?? i + 1);
    const parts = values.map((value, i) => {
      const key = keyed[i - listed]?.key;
      const start = key === undefined ? "" : `${this.index(key).replace(/^\./, "")} = `;
      return start + this.fieldValue(value, depth + 1, commentsAt(i));
    });
    if (parts.length + closing.length === 0) return "{}";

    const maxWidth = WIDTH - TAB_WIDTH * (depth + 1);
    const line = `{ ${parts.join(", ")} }`;
    const holdsRecords = keyed.some(({ value }) => asTable(value)?.hasNamedFields && !asTable(value)?.meta);
    const isShort = !isNumbered && decode(line).length <= maxWidth - 16 && (listed > 0 || !holdsRecords);
    if ((isShort || this.isOneLine) && !line.includes("\n") && !byKey && closing.length === 0) return line;
    const rows = parts.map((code, i) => ({ code, attached: commentsAt(i), isTable: values[i] instanceof LuaTable }));
    const packed = values.every((value, i) => i >= listed || typeof value === "number")
      ? [...packRows(rows.slice(0, listed), maxWidth), ...rows.slice(listed)]
      : rows;
    const lines = [
      ...packed.flatMap(({ code, attached, isTable }) => withComments(`${code},`, attached, isTable)),
      ...closing,
    ];
    const indent = "\t".repeat(depth);
    return `{\n${lines.map((text) => `${indent}\t${text}\n`).join("")}${indent}}`;
  }
}

interface Row {
  code: string;
  attached: AttachedComments | undefined;
  isTable: boolean;
}

/** Joins short rows into lines of at most `maxWidth` characters. A comment ends a line, or starts one. */
function packRows(rows: Row[], maxWidth: number): Row[] {
  const lines: Row[] = [];
  const endsLine = ({ attached }: Row): boolean =>
    attached !== undefined && attached.trailing.length + attached.after.length + attached.directives.length > 0;
  const startsLine = ({ attached }: Row): boolean =>
    attached !== undefined &&
    (attached.before.length + attached.directives.length > 0 || attached.trailing.length + attached.after.length > 1);
  for (const row of rows) {
    const last = lines.at(-1);
    if (last && !endsLine(last) && !startsLine(row) && decode(last.code + row.code).length + 3 <= maxWidth) {
      last.code += `, ${row.code}`;
      if (row.attached) last.attached = { ...row.attached, before: last.attached?.before ?? [] };
    } else lines.push(row);
  }
  return lines;
}
