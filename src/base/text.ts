// Formats names and numbers for messages. Names are Lua strings, with one byte in each character.
import { HIGH_BYTE, truncate } from "./decode.js";
import { spellOutOddCharacters } from "./odd-characters.js";

export { decode, encode, exactText, isUtf8 } from "./decode.js";

const LONGEST_QUOTE = 100;

/** Lower-cases ASCII letters alone, as Lua and the Source engine do. */
export function lowerCase(bytes: string): string {
  return HIGH_BYTE.test(bytes) ? bytes.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : bytes.toLowerCase();
}

export function upperCase(bytes: string): string {
  return bytes.replace(/[a-z]+/g, (run) => run.toUpperCase());
}

/** Quotes a name for a message, with invisible and look-alike characters spelt out. A long name is cut short. */
export function quote(name: string | number): string {
  if (typeof name === "number") return String(name);
  const shown = name.length > LONGEST_QUOTE ? `${truncate(name, LONGEST_QUOTE)}...` : name;
  return `"${spellOutOddCharacters(shown)}"`;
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
