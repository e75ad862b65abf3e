import { memoized, spendScan } from "../../../base/budget.js";
import type { Problem } from "../../../diagnostics/problem.js";
import { didYouMean, nearest, replaceWord, suggest } from "../../../diagnostics/suggest.js";
import { quote } from "../../../base/text.js";
import { keyPlace, LuaTable } from "../../../lua/table.js";
import { ownValue, type Shape } from "../../../photon/keys/types.js";
import type { Rule } from "../../rule.js";
import { componentKeys, type WrittenKey } from "../../../resolver/written-keys.js";
import { walkFile } from "../../schemas/shape-walk.js";
import { fits } from "../../schemas/value-checks.js";
import { vehicleKeys } from "../../schemas/vehicle-tables.js";

/** The real key that an unknown one resembles: by a typo of a letter or two, or with its ending typed twice. */
function resembled(key: string, known: string[]): string | undefined {
  return (
    nearest(key, known) ??
    known.find((real) => key.length > real.length + 1 && key.startsWith(real) && real.endsWith(key.slice(real.length)))
  );
}

/** A key's words in small letters, each between spaces, so that one key can be searched for in another. */
const wordsOf = (key: string): string => ` ${key.replace(/(?<=[a-z])(?=[A-Z\d])|[_\W]+/g, " ").toLowerCase()} `;

/** A shape's keys with their words, the longest first. */
const keysOf = memoized(({ keys }: Shape) =>
  Object.entries(keys)
    .map(([name, { type }]) => ({ name, type, words: wordsOf(name) }))
    .sort((a, b) => b.name.length - a.name.length),
);

/** Whether the file reads a key itself, as an option's Action may. */
function isReadInFile({ key, field }: WrittenKey): boolean {
  const { text } = field.at.source;
  spendScan(text.length);
  return /^\w+$/.test(key) && new RegExp(String.raw`\.${key}\b(?!\s*=[^=])`).test(text);
}

/** The longest real key whose words stand inside an unknown one, as in ExtraBodyGroups, and that could hold its value. */
function keyInside(written: WrittenKey): string | undefined {
  const { key, field, table, shape } = written;
  const words = wordsOf(key);
  const longest = keysOf(shape).find((real) => words.includes(real.words));
  if (!longest || !fits(field.value, longest.type)) return undefined;
  // A second plain value, such as OldModel beside Model, is the author's own note. A second table is meant to add to
  // the first.
  const isNote = table.field(longest.name) !== undefined && !(field.value instanceof LuaTable);
  return isNote || isReadInFile(written) ? undefined : longest.name;
}

/** Makes a finding harmless when the real key already has the same value. */
const repeating = ({ field, table }: WrittenKey, real: string): Partial<Problem> | false =>
  table.get(real) === field.value && {
    harmless: true,
    tolerated: true,
    inGame: `nothing is lost, because ${real} has the same value`,
  };

function advise(written: WrittenKey): Omit<Problem, "at"> | undefined {
  const { key, field, table, shape } = written;
  const at = keyPlace(field);
  const message = `Photon 2 does not read ${quote(key)} in ${shape.what}`;
  const renamed = ownValue(shape.renamed, key);
  if (renamed !== undefined) {
    const isTaken = table.field(renamed) !== undefined;
    return {
      message: `${quote(key)} is an old name that Photon 2 no longer reads`,
      help: isTaken ? `${quote(renamed)} replaces it, so remove it` : `it is now called ${quote(renamed)}`,
      fix: isTaken ? undefined : replaceWord(at, key, renamed),
      ...repeating(written, renamed),
    };
  }
  const instead = ownValue(shape.ignored, key);
  if (instead !== undefined) return { message: `Photon 2 does not read ${quote(key)} here`, help: instead };
  const meant = resembled(key, Object.keys(shape.keys)) ?? keyInside(written);
  // A misspelt required key is left to the rule that reports the key as missing.
  if (meant === undefined || (shape.keys[meant]?.isRequired && !table.lookup(meant))) return undefined;
  // Renaming the key would overwrite one that is already there, so no fix is offered.
  if (table.field(meant)) {
    const remedy = field.value instanceof LuaTable ? "join the two" : "keep only one of the two";
    return {
      message,
      ...didYouMean(key, meant, undefined, `That is set already, so ${remedy}`),
      ...repeating(written, meant),
    };
  }
  return { message, ...(nearest(key, [meant]) ? suggest(key, [meant], "keys", at) : didYouMean(key, meant, at)) };
}

function* unknownKeys(properties: WrittenKey[]): Generator<Problem> {
  for (const property of properties) {
    const advice = Object.hasOwn(property.shape.keys, property.key) ? undefined : advise(property);
    if (advice) yield { at: keyPlace(property.field), ...advice };
  }
}

export const unknownKey: Rule = {
  name: "unknown-key",
  level: "warning",
  summary: "A key is misspelt, has an old name, or stands where Photon 2 does not read it.",
  details: `Photon 2 passes over keys that it does not know, so the value is lost. A key is reported if it is spelt nearly
    like a real one, or holds a real one's name, as ExtraBodyGroups does. Any other, and one that starts with _, is
    taken for a note of your own and left alone.`,
  inGame: "the value is ignored",
  bad: 'COMPONENT.Templates = { ["2D"] = { Lamp = { Width = 4, Heigth = 1 } } }',
  good: 'COMPONENT.Templates = { ["2D"] = { Lamp = { Width = 4, Height = 1 } } }',
  causedBy: {},
  reportsCause: "misspelt-key",
  checksKeys: true,
  findsIgnoredData: true,
  groupsRepeats: true,
  file: (file) => unknownKeys(walkFile(file).keys),
  anyComponent: (component) => unknownKeys(componentKeys(component)),
  vehicle: (vehicle) => unknownKeys(vehicleKeys(vehicle)),
};
