// Helpers that put values, keys and their changes into the words of a diff report.
import { groupBy } from "../../base/collections.js";
import { joinWords } from "../../base/text.js";
import { isIdentifier } from "../../emitter/lua/writer.js";
import { nameOfColour } from "../../playback/colour-names.js";
import { type Difference, isContainer, partsOf, type Sides } from "./differences.js";

const LONGEST_VALUE = 100;
const MOST_LISTED = 8;
/** A colour whose brightest channel is below one of these gets that word. */
const DARKNESS = { black: 24, dark: 110, grey: 200 };
const WARNING = "Emergency.Warning";

export const cut = (text: string): string =>
  text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}...` : text;

export const quoted = (name: string): string => `"${cut(name)}"`;

export const be = (isPlural: boolean): string => (isPlural ? "are" : "is");

export function listed(words: readonly string[]): string {
  const more = words.length - MOST_LISTED;
  return joinWords(more > 1 ? [...words.slice(0, MOST_LISTED), `${more} more`] : words);
}

/** Hides the noise of floating point. */
const tidyNumber = (value: number): string => String(Number(value.toPrecision(10)));

/** Names a colour. `nameOfColour` knows only hues, but a value may be a car's paint, which can be dark or grey. */
function paintName(channels: readonly number[]): string {
  const brightest = Math.max(...channels);
  if (brightest < DARKNESS.black) return "black";
  const isDark = brightest < DARKNESS.dark;
  const lit = channels.map((value) => (isDark ? Math.round((255 * value) / brightest) : value));
  const { name } = nameOfColour(`#${lit.map((value) => value.toString(16).padStart(2, "0")).join("")}`);
  const shade = name.endsWith("white") && brightest < DARKNESS.grey ? name.replace("white", "grey") : name;
  return isDark ? `dark ${shade}` : shade;
}

/** A key as it is written in a table constructor: `Color`, `[2]` or `["a b"]`. */
const fieldText = (key: string): string =>
  isIdentifier(key) ? cut(key) : `[${/^\d+$/.test(key) ? key : quoted(key)}]`;

function colourText({ r, g, b }: Record<string, unknown>): string | undefined {
  if (typeof r !== "number" || typeof g !== "number" || typeof b !== "number") return undefined;
  const channels = [r, g, b].map((value) => Math.round(Math.min(Math.max(value, 0), 255)));
  return `${paintName(channels)} (${channels.join(", ")})`;
}

/** A JSON value in roughly Lua's syntax. */
export function valueText(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "number") return tidyNumber(value);
  if (!isContainer(value)) return typeof value === "boolean" ? String(value) : "nil";
  const triple = value.vector ?? value.angle;
  if (Array.isArray(triple)) return `(${triple.map(valueText).join(", ")})`;
  if (typeof value.function === "string") return "a function";
  if (typeof value.lua === "string") return cut(value.lua);
  const parts = [...partsOf(value)]
    .slice(0, LONGEST_VALUE)
    .map(([key, item]) => (Array.isArray(value) ? "" : `${fieldText(key)} = `) + valueText(item));
  return colourText(value) ?? (parts.length > 0 ? `{ ${cut(parts.join(", "))} }` : "{}");
}

/** The predicate for a changed value: `is now 2, was 1`. */
export function nowAndWas({ old, new: now }: Sides<unknown>): string {
  if (now === undefined) return `is no longer set, was ${valueText(old)}`;
  if (old === undefined) return `is now set to ${valueText(now)}`;
  const [before, after] = [valueText(old), valueText(now)];
  if (before !== after) return `is now ${after}, was ${before}`;
  return isContainer(now) && "function" in now ? "has other code" : "has changed";
}

/** A key path in Lua's syntax: `States.R.Color` or `Siren[2]`. */
export const keyText = (keys: readonly string[]): string =>
  keys
    .map((key, i) => (i === 0 && !/^\d+$/.test(key) ? cut(key) : (isIdentifier(key) ? "." : "") + fieldText(key)))
    .join("");

export const keyChange = (difference: Difference): string => `${keyText(difference.path)} ${nowAndWas(difference)}`;

function distanceText({ old, new: now }: Sides<readonly number[]>): string {
  const moves = ["x", "y", "z"].flatMap((axis, i) => {
    const move = Number(((now[i] ?? 0) - (old[i] ?? 0)).toPrecision(5));
    return move === 0 ? [] : `${move > 0 ? "+" : ""}${move} in ${axis}`;
  });
  return joinWords(moves);
}

function tripleIn(value: unknown): number[] | undefined {
  const triple = isContainer(value) ? (value.vector ?? value.angle ?? value) : undefined;
  return Array.isArray(triple) ? (triple as number[]) : undefined;
}

/** Words for a changed position or angle. Undefined unless both sides are three numbers. */
export function motionText(values: Sides<unknown>, isPosition: boolean): string | undefined {
  const [old, now] = [tripleIn(values.old), tripleIn(values.new)];
  if (!old || !now) return undefined;
  if (isPosition) return `moved by ${distanceText({ old, new: now })}`;
  return `turned to ${valueText({ angle: now })}, from ${valueText({ angle: old })}`;
}

/** Describes two lists by their difference: `now plays A instead of B`. `verb` is plural, as in "play". */
export function exchangeText(verb: string, lists: Sides<readonly string[]>, isPlural = false): string | undefined {
  const [before, after] = [new Set(lists.old), new Set(lists.new)];
  const [gained, lost] = [lists.new.filter((item) => !before.has(item)), lists.old.filter((item) => !after.has(item))];
  const does = isPlural ? verb : `${verb}s`;
  if (gained.length === 0) return lost.length > 0 ? `no longer ${does} ${listed(lost)}` : undefined;
  if (lost.length > 0) return `now ${does} ${listed(gained)} instead of ${listed(lost)}`;
  return `now ${before.size > 0 ? "also " : ""}${does} ${listed(gained)}`;
}

/** The warning channel is the one that authors mean when they name only a mode. */
export const modeText = (channel: string, mode: string): string =>
  channel === WARNING ? cut(mode) : `${cut(channel)} ${cut(mode)}`;

/** Lists modes, naming each channel once. */
export function modesText(modes: readonly { channel: string; mode: string }[]): string {
  const channels = [...groupBy(modes, ({ channel }) => channel)].sort(
    ([a], [b]) => Number(b === WARNING) - Number(a === WARNING),
  );
  return joinWords(
    channels.flatMap(([channel, members]) =>
      members.map(({ mode }, i) => (i > 0 ? cut(mode) : modeText(channel, mode))),
    ),
  );
}
