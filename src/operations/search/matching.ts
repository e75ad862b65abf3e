// Matches a search's words against names, titles, categories and authors, and suggests others when nothing matches.
import { nearest } from "../../diagnostics/suggest.js";
import { SEARCH_KINDS, type SearchHeading } from "../../playback/search-items.js";

type Heading = SearchHeading & { isOwn: boolean };

/** How much a match in each field counts. */
const WEIGHTS = { title: 4, name: 4, category: 3, author: 1 };
/** How much it counts that a word is a whole word of a field, starts one, or lies anywhere in the field. */
const [WHOLE, START, INSIDE] = [4, 2, 1];
/** A shorter word lies inside too many others. */
const SHORTEST_INSIDE = 3;
const MOST_SUGGESTIONS = 3;

const FIELDS = Object.keys(WEIGHTS) as (keyof typeof WEIGHTS)[];

/** The words of a text, with a space before and after each. Letter case, accents and punctuation do not count. */
const spaced = (text: string | null): string =>
  ` ${text ?? ""} `
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ");

const wordsIn = (text: string | null): string[] => spaced(text).split(" ").filter(Boolean);

interface Field {
  weight: number;
  spaced: string;
  /** Without its spaces, "MX 7000" holds "mx7000". */
  joined: string;
}

const knownFields = new WeakMap<Heading, Field[]>();

function fieldsOf(heading: Heading): Field[] {
  let fields = knownFields.get(heading);
  if (!fields) {
    fields = FIELDS.map((key) => {
      const text = spaced(heading[key]);
      return { weight: WEIGHTS[key], spaced: text, joined: text.replaceAll(" ", "") };
    });
    knownFields.set(heading, fields);
  }
  return fields;
}

function wordScore(word: string, heading: Heading): number {
  return fieldsOf(heading).reduce((sum, { weight, spaced, joined }) => {
    if (!joined.includes(word)) return sum;
    if (spaced.includes(` ${word} `)) return sum + weight * WHOLE;
    if (spaced.includes(` ${word}`)) return sum + weight * START;
    return word.length >= SHORTEST_INSIDE || /^\d+$/.test(word) ? sum + weight * INSIDE : sum;
  }, 0);
}

const hasAll = (words: readonly string[], heading: Heading): boolean =>
  words.every((word) => wordScore(word, heading) > 0);

/** The headings that hold every word. */
export function matching<Item extends Heading>(headings: readonly Item[], typed: readonly string[]): Item[] {
  const words = typed.flatMap(wordsIn);
  return headings.filter((heading) => hasAll(words, heading));
}

const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** The headings that hold every word, best first. Among equals the author's own come first, and then the order of names. */
export function bestFirst<Item extends Heading>(headings: readonly Item[], typed: readonly string[]): Item[] {
  const words = [...new Set(typed.flatMap(wordsIn))];
  const phrase = typed.flatMap(wordsIn).join("");
  const rank = (heading: Item): number[] => {
    const [title, name] = phrase === "" ? [] : fieldsOf(heading).map(({ joined }) => joined === phrase);
    // A model that only shares its words with a component is less often what is wanted.
    const isDeclared = heading.kind !== "model";
    const score = words.reduce((sum, word) => sum + wordScore(word, heading), 0);
    return [name, isDeclared, title, score, -SEARCH_KINDS.indexOf(heading.kind), heading.isOwn].map((one) =>
      Number(one ?? 0),
    );
  };
  return matching(headings, words)
    .map((heading) => ({ heading, rank: rank(heading) }))
    .sort(
      (a, b) =>
        a.rank.reduce((order, value, i) => order || (b.rank[i] ?? 0) - value, 0) ||
        compareText(a.heading.name, b.heading.name),
    )
    .map(({ heading }) => heading);
}

/** Searches that do match: the words with their spelling mended, or else fewer of them. */
export function suggestionsFor(headings: readonly Heading[], typed: readonly string[]): string[] {
  const isFound = (words: readonly string[]): boolean =>
    words.length > 0 && headings.some((heading) => hasAll(words, heading));
  const known = new Set(headings.flatMap((heading) => fieldsOf(heading).flatMap(({ spaced }) => spaced.split(" "))));
  const words = [...new Set(typed.flatMap(wordsIn))];
  const mended = words.flatMap((word) => (isFound([word]) ? word : (nearest(word, known) ?? [])));
  if (isFound(mended)) return [mended.join(" ")];
  return mended.slice(0, MOST_SUGGESTIONS);
}
