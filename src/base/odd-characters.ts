// Finds Unicode characters that are invisible or look like ASCII, as pasted code often has. Texts and offsets are bytes.
import { decode, encode, exactText, HIGH_BYTE, isUtf8, truncate } from "./decode.js";

export type OddKind = "space" | "invisible" | "dash" | "quote" | "full-width" | "letter";

interface LookAlike {
  kind: OddKind;
  name: string;
  /** The ASCII text that the character looks like. Empty for an invisible one. */
  plain: string;
}

export interface OddCharacter extends LookAlike {
  character: string;
  start: number;
  end: number;
}

const NAMES: Record<string, string> = {
  "\u00a0": "no-break space",
  "\u00ad": "soft hyphen",
  "\u2009": "thin space",
  "\u200b": "zero-width space",
  "\u200c": "zero-width non-joiner",
  "\u200d": "zero-width joiner",
  "\u200e": "left-to-right mark",
  "\u200f": "right-to-left mark",
  "\u2013": "en dash",
  "\u2014": "em dash",
  "\u2028": "line separator",
  "\u2029": "paragraph separator",
  "\u202f": "narrow no-break space",
  "\u2212": "typeset minus",
  "\u3000": "full-width space",
  "\ufeff": "byte order mark",
};

/** Each letter is followed by the Latin one that it looks like. */
const ALPHABETS = {
  Cyrillic: "АAВBЕEКKМMНHОOРPСCТTУYХXІIЈJЅSаaеeоoрpсcуyхxіiјjѕs",
  Greek: "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοoνvιiρp",
};
const PUNCTUATION: Record<string, string> = { "\u3001": ",", "\u3002": ".", "\u3010": "[", "\u3011": "]" };
/** Only this many bytes of a text are searched, since names are shorter. */
const LONGEST_NAME = 400;

function lookAlikeOf(character: string): LookAlike | undefined {
  const as = (kind: OddKind, name: string, plain: string): LookAlike => ({
    kind,
    name: NAMES[character] ?? name,
    plain,
  });
  if (/\p{Z}/u.test(character)) return as("space", "typeset space", " ");
  if (/\p{Default_Ignorable_Code_Point}/u.test(character)) return as("invisible", "invisible character", "");
  if (/[\u2010-\u2015\u2212]/.test(character)) return as("dash", "typeset dash", "-");
  if (/[\u201c-\u201f\u2033\u00ab\u00bb]/.test(character)) return as("quote", "curly quote", '"');
  if (/[\u2018-\u201b\u2032\u00b4]/.test(character)) return as("quote", "curly quote", "'");
  const narrow = /[\uff01-\uff5e]/.test(character) ? character.normalize("NFKC") : PUNCTUATION[character];
  if (narrow !== undefined) return as("full-width", `full-width ${narrow}`, narrow);
  for (const [alphabet, pairs] of Object.entries(ALPHABETS)) {
    const index = pairs.indexOf(character);
    if (index >= 0) return as("letter", `${alphabet} ${character}`, pairs.charAt(index + 1));
  }
  return undefined;
}

/** True where the character is intended: in prose, in an emoji, or in a word of its own alphabet. */
function isIntended({ kind, character }: OddCharacter, before: string, after: string): boolean {
  if (kind === "space") return false;
  if (kind === "invisible")
    return (
      /\u200c|\u200d|\ufe0f/.test(character) && /(?:\p{Extended_Pictographic}|\p{sc=Arabic}|\ufe0f)$/u.test(before)
    );
  const isForeign = (text: string): boolean =>
    [...text].some((item) => /[^\P{L}\p{sc=Latin}]/u.test(item) && !lookAlikeOf(item));
  if (kind === "dash" && before.endsWith(" ") && after.startsWith(" ")) return /\p{L}/u.test(after);
  if (kind !== "letter") return kind !== "quote" && isForeign(before.slice(-1) + after.slice(0, 1));
  const word = (/\p{L}*$/u.exec(before)?.[0] ?? "") + character + (/^\p{L}*/u.exec(after)?.[0] ?? "");
  return /[a-z]/i.test(word) ? isForeign(word) : word.length > 2 || isForeign(before + after);
}

/** Every character that is invisible or looks like ASCII, intended or not. Invalid UTF-8 is skipped. */
function* lookAlikesIn(bytes: string): Generator<OddCharacter> {
  for (const { 0: run, index } of bytes.matchAll(/[\x80-\xff]+/g)) {
    let end = index;
    for (const character of isUtf8(run) ? decode(run) : "") {
      const start = end;
      end += encode(character).length;
      const lookAlike = lookAlikeOf(character);
      if (lookAlike) yield { ...lookAlike, character, start, end };
    }
  }
}

/** The look-alike characters of a name, a word of code or a short string that are probably mistakes. */
export function oddCharactersIn(bytes: string): OddCharacter[] {
  if (!HIGH_BYTE.test(bytes)) return [];
  const name = truncate(bytes, LONGEST_NAME);
  const textBetween = (start: number, end: number): string =>
    decode(name.slice(Math.max(0, start), end)).replaceAll("\ufffd", "");
  return [...lookAlikesIn(name)].filter(
    (odd) => !isIntended(odd, textBetween(odd.start - 24, odd.start), textBetween(odd.end, odd.end + 24)),
  );
}

/** Replaces these characters in a text, by default with the ASCII that they look like. */
export function replaceOddCharacters(
  bytes: string,
  odd: readonly OddCharacter[],
  replacement = ({ plain }: OddCharacter): string => plain,
): string {
  const parts = odd.map((item, index) => bytes.slice(odd[index - 1]?.end ?? 0, item.start) + replacement(item));
  return parts.join("") + bytes.slice(odd.at(-1)?.end ?? 0);
}

/** A name with its look-alikes replaced by ASCII, so that two names that look the same compare equal. */
export function plainName(bytes: string): string {
  if (bytes.length > LONGEST_NAME || !HIGH_BYTE.test(bytes)) return bytes;
  return replaceOddCharacters(bytes, [...lookAlikesIn(bytes)]).replace(/^ +| +$/g, "");
}

/** Decodes a name with its odd characters spelt out, as in `LEFT<no-break space>RIGHT`. */
export function spellOutOddCharacters(bytes: string): string {
  const odd = oddCharactersIn(bytes);
  if (odd.length === 0) return exactText(bytes);
  let shown = "";
  let copied = 0;
  let repeats = 1;
  odd.forEach(({ character, name, start, end }, index) => {
    shown += exactText(bytes.slice(copied, start));
    copied = end;
    const next = odd[index + 1];
    const isRepeated = next?.start === end && next.character === character;
    if (!isRepeated) shown += repeats > 1 ? `<${name}, ${repeats} times>` : `<${name}>`;
    repeats = isRepeated ? repeats + 1 : 1;
  });
  return shown + exactText(bytes.slice(copied));
}

export const codePointOf = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;

/** `a no-break space (U+00A0)`. */
export const nameOf = ({ name, character }: OddCharacter): string =>
  `${/^[aeiou]/.test(name) ? "an" : "a"} ${name} (${codePointOf(character)})`;

export function remedyFor({ kind, plain }: OddCharacter): string {
  const remedies: Record<OddKind, string> = {
    space: "it only looks like a space. Delete it and type a normal one",
    invisible: "it is invisible. Delete it, or type the word again",
    dash: "it only looks like a minus. Type - instead",
    quote: 'retype the quotes as straight ones: "like this"',
    "full-width": `switch the keyboard to half-width and type ${plain} instead`,
    letter: `it only looks like the Latin ${plain}. Type the word again with an English keyboard layout`,
  };
  return remedies[kind];
}
