import type { Problem } from "../../../diagnostics/problem.js";
import { isUnknown } from "../../../lua/game-value.js";
import { describe, toText, typeOf, type Value, valuesIn } from "../../../lua/values.js";
import { ranCompletely } from "../../../loader/library-file.js";
import type { ActionFacts } from "../../../photon/controls.js";
import type { Action } from "../../../resolver/controls.js";
import { misspeltKey } from "../../../resolver/reader.js";
import { actionProperties } from "../../../resolver/declared-keys.js";
import type { Rule } from "../../rule.js";
import { commandWith } from "./examples.js";

interface RequiredKey {
  key: "Channel" | "Sound" | "Value";
  wanted: string;
  example: string;
  fits: (value: Value) => boolean;
  /** What happens in the game when the key is missing. Undefined when Photon 2 fails. */
  ifMissing?: string | undefined;
  /** What happens in the game when the value has the wrong type. Undefined when Photon 2 fails. */
  ifWrong?: string | undefined;
}

const isText = (value: Value): boolean => isUnknown(value) || toText(value) !== undefined;
const isTextList = (value: Value): boolean => typeOf(value) === "table" && valuesIn(value).every(isText);

const NOTHING = "the action does nothing";
const SWITCHES_OFF = "the channel is switched off";
const MODE = { key: "Value", wanted: "a mode", example: '"MODE1"', ifMissing: SWITCHES_OFF } as const;
const CHANNEL = { wanted: "a channel", example: '"Emergency.Warning"', fits: isText };

const VALUES: Record<NonNullable<ActionFacts["value"]>, RequiredKey> = {
  mode: { ...MODE, fits: isText },
  "mode or pair": { ...MODE, fits: (value) => isText(value) || isTextList(value) },
  modes: { key: "Value", wanted: "a list of modes", example: '{ "MODE1", "MODE2", "OFF" }', fits: isTextList },
  channel: { ...CHANNEL, key: "Value", ifMissing: NOTHING, ifWrong: NOTHING },
};

function requiredKeysOf({ table }: Action, { value, takesQuery, needsChannel }: ActionFacts): RequiredKey[] {
  if (!value) return [{ key: "Sound", wanted: "a class of sound", example: '"Controller"', fits: isText }];
  const effect = needsChannel ? undefined : NOTHING;
  const channel: RequiredKey = { ...CHANNEL, key: "Channel", ifMissing: effect, ifWrong: effect };
  return takesQuery && actionProperties(table).Query ? [channel] : [channel, VALUES[value]];
}

function checkKey({ table, at, verb }: Action, required: RequiredKey, isWhole: boolean): Problem[] {
  const { key, wanted, example, fits } = required;
  const field = actionProperties(table)[key]?.field;
  if (field ? isUnknown(field.value) || fits(field.value) : !isWhole) return [];
  const inGame = field ? required.ifWrong : required.ifMissing;
  const subject = `this ${verb?.name ?? ""} action`;
  const help = `write it like ${key} = ${example}`;
  const problem = field
    ? { at: field.at, message: `the ${key} of ${subject} must be ${wanted}, not ${describe(field.value)}`, help }
    : { at, message: `${subject} has no ${key}`, help, ...misspeltKey(table, key) };
  return [{ ...problem, inGame, tolerated: inGame !== undefined }];
}

export const incompleteAction: Rule = {
  name: "incomplete-action",
  level: "error",
  summary: "An action of a command lacks a Channel, a Value or a Sound that it needs.",
  details: `SOUND needs a Sound, and every other action a Channel. The actions that cycle need a list of modes as their
    Value, and the rest one mode, unless a Query picks it. It is a warning where Photon 2 gets by without.`,
  inGame: "an error is raised when the key is pressed",
  bad: commandWith('{ Action = "CYCLE", Channel = "Emergency.Cut", Value = "FRONT" }'),
  good: commandWith('{ Action = "CYCLE", Channel = "Emergency.Cut", Value = { "FRONT", "OFF" } }'),
  causedBy: {},
  command: ({ actions, declaration }) =>
    actions.flatMap((action) =>
      (action.facts ? requiredKeysOf(action, action.facts) : []).flatMap((required) =>
        checkKey(action, required, ranCompletely(declaration.file, action.at)),
      ),
    ),
};
