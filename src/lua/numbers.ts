// Converts between numbers and text exactly as LuaJIT does.
import { spend, spendScan } from "../base/budget.js";

const MAY_BE_NUMBER = /^(?:[^a-z]|inf|nan)/i;
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const HEXADECIMAL = /^([-+]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/i;
const NOT_FINITE = /^([-+]?)(?:(inf(?:inity)?)|nan)$/i;
const LONGEST_NUMBER = 1024;

export const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

export function parseNumber(text: string): number | undefined {
  if (text.length > LONGEST_NUMBER || !MAY_BE_NUMBER.test(text)) return undefined;
  spendScan(text.length);
  let start = 0;
  let end = text.length;
  while (isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  const bare = text.slice(start, end);
  if (DECIMAL.test(bare)) return Number(bare);
  if (bare.length < 3) return undefined;
  const hex = HEXADECIMAL.exec(bare);
  if (hex) {
    const [, sign, whole = "", fraction = "", exponent = "0"] = hex;
    return (sign === "-" ? -1 : 1) * parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
  }
  const special = NOT_FINITE.exec(bare);
  if (!special) return undefined;
  return special[2] === undefined ? NaN : special[1] === "-" ? -Infinity : Infinity;
}

/** C's `%e`, for a finite number that is not negative. */
export function exponential(value: number, digits: number): string {
  return value.toExponential(digits).replace(/e([-+])(\d)$/, "e$10$2");
}

/** C's `%f`, for a finite number that is not negative. */
export function fixed(value: number, digits: number): string {
  if (value < 1e21) return value.toFixed(Math.min(digits, 100));
  return BigInt(value).toString() + (digits > 0 ? `.${"0".repeat(digits)}` : "");
}

/** C's `%g`, for a finite number that is not negative. */
export function general(value: number, precision: number): string {
  const digits = Math.max(precision, 1);
  const scientific = exponential(value, digits - 1);
  const exponent = Number(scientific.slice(scientific.indexOf("e") + 1));
  const text = exponent < -4 || exponent >= digits ? scientific : fixed(value, digits - 1 - exponent);
  return text.includes(".") ? text.replace(/\.?0*(e|$)/, "$1") : text;
}

export const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);

export function formatNumber(value: number): string {
  if (Number.isInteger(value) && value > 0 && value < 1e14) return String(value);
  if (Number.isNaN(value)) return "nan";
  spend(10);
  const size = Math.abs(value);
  return (isNegative(value) ? "-" : "") + (size === Infinity ? "inf" : general(size, 14));
}
