// Lua's string.format, as LuaJIT implements it.
import { spend } from "../../base/budget.js";
import { exponential, fixed, general, isNegative } from "../numbers.js";
import { display } from "../operators.js";
import { type Call, LuaError, toText } from "../values.js";
import { badArgument, integerAt, joined, numberAt, stringAt } from "./arguments.js";

const DIRECTIVE = /%([-+ #0]{0,5})(\d{0,2})(?:\.(\d{0,2}))?([^]?)/g;
const RADIX: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };
const FLOATS: Record<string, (value: number, precision: number) => string> = { e: exponential, f: fixed, g: general };

interface Directive {
  flags: string;
  width: number;
  precision: number | undefined;
  letter: string;
}

function pad(prefix: string, body: string, { flags, width }: Directive, allowsZeros = false): string {
  if (flags.includes("-")) return (prefix + body).padEnd(width);
  return allowsZeros && flags.includes("0")
    ? prefix + body.padStart(width - prefix.length, "0")
    : (prefix + body).padStart(width);
}

function signOf(negative: boolean, { flags }: Directive): string {
  return negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function formatInteger(value: number, radix: number, directive: Directive): string {
  const { letter, precision, flags } = directive;
  const isSigned = letter === "d" || letter === "i";
  const whole = Math.abs(value) < 2 ** 63 ? BigInt(value) : -(2n ** 63n);
  const size = isSigned ? (whole < 0 ? -whole : whole) : BigInt.asUintN(64, whole);
  const digits = precision === 0 && size === 0n ? "" : size.toString(radix).padStart(precision ?? 0, "0");
  const marker = flags.includes("#") && size !== 0n && radix !== 10 ? (radix === 8 ? "0" : `0${letter}`) : "";
  const prefix = isSigned ? signOf(whole < 0, directive) : marker;
  return pad(prefix, letter === "X" ? digits.toUpperCase() : digits, directive, precision === undefined);
}

function quoted(text: string): string {
  const escape = (character: string, offset: number): string => {
    if (/["\\\n]/.test(character)) return `\\${character}`;
    return `\\${String(character.charCodeAt(0)).padStart(/\d/.test(text.charAt(offset + 1)) ? 3 : 1, "0")}`;
  };
  spend(text.length);
  return `"${text.replace(/["\\\x00-\x1f\x7f]/g, escape)}"`;
}

function formatOne(call: Call, position: number, directive: Directive): string {
  const { letter, precision } = directive;
  const radix = RADIX[letter];
  const float = FLOATS[letter.toLowerCase()];
  if (radix) return formatInteger(integerAt(call, position), radix, directive);
  if (float) {
    const value = numberAt(call, position);
    const isFinite = Number.isFinite(value);
    const digits = isFinite ? float(Math.abs(value), precision ?? 6) : Number.isNaN(value) ? "nan" : "inf";
    return pad(signOf(isNegative(value), directive), letter < "a" ? digits.toUpperCase() : digits, directive, isFinite);
  }
  if (letter === "c") return pad("", String.fromCharCode(integerAt(call, position) & 0xff), directive);
  if (letter === "q") return quoted(stringAt(call, position));
  if (letter !== "s")
    throw new LuaError(
      `%NAME does not know "%${/[ -~]/.test(letter) ? letter : ""}"`,
      call.spans[0],
      "write %% for a percent sign",
    );
  if (position >= call.args.length) throw badArgument(call, position, "a value");
  const text = toText(display(call.machine, call.args[position], call.at)) ?? "";
  return pad("", text.slice(0, precision), directive);
}

export function format(call: Call): string {
  const template = stringAt(call, 0);
  const parts: string[] = [];
  let position = 0;
  let copied = 0;
  for (const match of template.matchAll(DIRECTIVE)) {
    spend(8);
    const [whole, flags = "", width, precisionText, letter = ""] = match;
    const precision = precisionText === undefined ? undefined : Number(precisionText);
    const directive = { flags, width: Number(width), precision, letter };
    parts.push(template.slice(copied, match.index), whole === "%%" ? "%" : formatOne(call, ++position, directive));
    copied = match.index + whole.length;
  }
  return joined([...parts, template.slice(copied)]);
}
