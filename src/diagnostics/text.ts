// Lua strings are bytes. They are held as JavaScript strings with one byte in each character, and are decoded only
// where a person reads them.

const HIGH_BYTE = /[\x80-\xff]/;
const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}/;
const CHARACTER = new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, "g");
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const LONGEST_QUOTE = 100;

function decodeSequence(bytes: string): string {
  let code = bytes.charCodeAt(0) & (0xff >> (bytes.length + 1));
  for (let i = 1; i < bytes.length; i++) code = (code << 6) | (bytes.charCodeAt(i) & 0x3f);
  return String.fromCodePoint(code);
}

const asWindows1252 = (byte: string): string => WINDOWS_1252[byte.charCodeAt(0) - 0x80] ?? byte;

/** Reads bytes as UTF-8. A byte that is not part of a UTF-8 character goes to `stray`. */
export function decode(bytes: string, stray: (byte: string) => string = asWindows1252): string {
  if (!HIGH_BYTE.test(bytes)) return bytes;
  return bytes.replace(CHARACTER, (found) => (found.length > 1 ? decodeSequence(found) : stray(found)));
}

export function isUtf8(bytes: string): boolean {
  return (bytes.match(CHARACTER) ?? []).every((found) => found.length > 1);
}

/** The UTF-8 bytes of a text. */
export function encode(text: string): string {
  return text.replace(/[^\x00-\x7f]/gu, (character) => String.fromCharCode(...new TextEncoder().encode(character)));
}

/** Lower-cases ASCII letters alone, as Lua and the Source engine do. */
export function lowerCase(bytes: string): string {
  return HIGH_BYTE.test(bytes) ? bytes.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : bytes.toLowerCase();
}

export function upperCase(bytes: string): string {
  return bytes.replace(/[a-z]+/g, (run) => run.toUpperCase());
}

/** A name from a checked file as it stands in a message. */
export function quote(name: string | number): string {
  if (typeof name === "number") return String(name);
  const shown = name.length > LONGEST_QUOTE ? `${name.slice(0, LONGEST_QUOTE)}...` : name;
  return `"${decode(shown)}"`;
}

/** `"A", "B" and "C"`, cut short after `most` names. */
export function quoteAll(names: Iterable<string | number>, most = 12): string {
  const all = [...names];
  const shown = all.slice(0, most).map(quote);
  if (all.length > most) shown.push(`${all.length - most} more`);
  return joinWords(shown);
}

export function joinWords(words: readonly string[], conjunction = "and"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** `1, 2 and 5 to 9`. */
export function numberRuns(numbers: Iterable<number>): string {
  const runs: number[][] = [];
  for (const number of [...new Set(numbers)].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.at(-1) === number - 1) run.push(number);
    else runs.push([number]);
  }
  const words = runs.flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.map(String)));
  return joinWords(words.length > 12 ? [...words.slice(0, 12), "more"] : words);
}

/** `element 3` or `elements 3 to 5`. */
export function numbered(noun: string, numbers: Iterable<number>): string {
  const distinct = new Set(numbers);
  return `${noun}${distinct.size === 1 ? "" : "s"} ${numberRuns(distinct)}`;
}

export function count(amount: number, noun: string): string {
  // toLocaleString would load Node's locale data, which takes longer than checking a file.
  return `${String(amount).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${noun}${amount === 1 ? "" : "s"}`;
}
