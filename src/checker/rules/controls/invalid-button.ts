import type { Problem } from "../../../diagnostics/problem.js";
import { didYouMean, nearest } from "../../../diagnostics/suggest.js";
import { upperCase } from "../../../base/text.js";
import { isUnknown } from "../../../lua/game-value.js";
import { describe, toText, typeOf } from "../../../lua/values.js";
import { BUTTONS } from "../../../photon/controls.js";
import type { Button } from "../../../resolver/controls.js";
import type { Rule } from "../../rule.js";
import { configurationWith } from "./examples.js";

function undefinedButton({ constant, at }: Button): Problem[] {
  if (!constant || !/^(?:KEY_(?!X(?:BUTTON|STICK))|MOUSE_)/.test(constant) || BUTTONS.includes(constant)) return [];
  const meant = nearest(constant, BUTTONS);
  const advice = meant
    ? didYouMean(constant, meant, at)
    : { help: "the game's wiki lists the names under BUTTON_CODE" };
  return [{ at, message: `the game has no key called ${constant}`, ...advice }];
}

function notAButton({ value, at }: Button): Problem[] {
  if (isUnknown(value) || typeOf(value) === "number") return [];
  const written = upperCase(toText(value) ?? "");
  const example = BUTTONS.find((name) => name === written || name === `KEY_${written}`) ?? "KEY_F";
  const message = `a key of Binds must be one of the game's keys, not ${describe(value)}`;
  return [{ at, message, help: `write it like [${example}], without quotes` }];
}

export const invalidButton: Rule = {
  name: "invalid-button",
  level: "error",
  summary: "An input configuration names a key that the game does not have, or binds one key twice.",
  details: `Keys are the game's own names, such as KEY_F and MOUSE_LEFT, without quotes. A modifier that does not exist
    and a key that is given twice are warnings.`,
  inGame: "the configuration fails, so none of its keys work",
  bad: configurationWith('Binds = { [KEY_LCTRL] = { { Command = "airhorn" } } }'),
  good: configurationWith('Binds = { [KEY_LCONTROL] = { { Command = "airhorn" } } }'),
  causedBy: {},
  *inputConfiguration({ binds }) {
    const bound = new Map<string, Button>();
    for (const { button, bindings } of binds) {
      yield* [...undefinedButton(button), ...notAButton(button)];
      for (const problem of bindings.flatMap(({ modifiers }) => modifiers.flatMap(undefinedButton)))
        yield { ...problem, tolerated: true, inGame: "the command runs without this key being held" };
      if (button.constant === undefined) continue;
      const earlier = bound.get(button.constant);
      bound.set(button.constant, button);
      if (!earlier) continue;
      yield {
        at: button.at,
        message: `${button.constant} is bound twice`,
        help: "put all of its commands in one list",
        related: [{ at: earlier.at, message: "the first time" }],
        tolerated: true,
        inGame: "only the later commands run",
      };
    }
  },
};
