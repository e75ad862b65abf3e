// The keys of a command and of its actions.
import {
  anything,
  either,
  failure,
  type Key,
  key,
  nonFatal,
  lenient,
  listOf,
  mapOf,
  number,
  falseValue,
  record,
  type Shape,
  text,
} from "./types.js";

const BREAKS = failure("the command fails to compile, and so does every input configuration that binds it");

const condition = (about: string): Key => key(mapOf("channel", either(text, listOf(text))), about);

const ACTION: Shape = {
  what: "an action",
  keys: {
    Action: {
      ...key(text, 'What to do, such as "SET", "TOGGLE", "CYCLE" or "SOUND".'),
      ifMissing: nonFatal("it is skipped"),
    },
    Channel: lenient(text, 'The channel whose mode changes, such as "Emergency.Warning".'),
    Value: lenient(anything, "The mode to send, the modes to cycle through, or for OFF_WITH the channel to follow."),
    Query: key(
      either(text, falseValue),
      'Picks the mode from the vehicle\'s Schema, such as "FIRST", "NEXT" or "LAST".',
    ),
    Sound: lenient(text, 'The class of interaction sound that a SOUND action plays, "Controller" or "Click".'),
    Press: key(text, 'Which sound of the profile plays, such as "Momentary", in place of that of the event.'),
    If: condition("The action runs only while each of these channels is in one of the given modes."),
    IfNot: condition("The action is skipped while one of these channels is in one of the given modes."),
  },
  ignored: { Modifiers: "it belongs beside Command, in an input configuration" },
};

const actions = (about: string): Key => ({
  ...key(either(listOf(record(ACTION)), falseValue), about),
  ifWrong: BREAKS,
});
const heading = (about: string): Key => ({ ...key(either(text, number), about), ifMissing: BREAKS, ifWrong: BREAKS });

export const COMMAND: Shape = {
  what: "a command",
  keys: {
    Name: lenient(text, "The name by which input configurations bind the command."),
    Title: heading("The command's name in the menu of controls."),
    Category: heading('The heading under which the menu lists it, such as "Emergency".'),
    Alt: key(text, "What the hints on the display call it, in place of its Title."),
    Description: key(text, "What it does, for the menu of controls."),
    Author: key(text, "Who made it."),
    OnPress: actions("The actions that run when the key goes down."),
    OnHold: actions("The actions that run when the key has been held for a second."),
    OnRelease: actions("The actions that run when the key is let go, unless OnHold has run."),
  },
};
