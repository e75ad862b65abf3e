// The keys of an input configuration and of its bindings.
import {
  either,
  failure,
  key,
  nonFatal,
  lenient,
  listOf,
  mapOf,
  number,
  falseValue,
  record,
  reference,
  type Shape,
  text,
} from "./types.js";

const BREAKS = failure("the configuration fails to compile, so none of its keys work");

const BINDING: Shape = {
  what: "a binding",
  keys: {
    Command: { ...key(text, "The name of the command to run."), ifMissing: BREAKS, ifWrong: nonFatal("it is skipped") },
    Modifiers: {
      ...key(either(listOf(number, "keys"), falseValue), "The keys that must be held as well, such as KEY_RALT."),
      ifWrong: BREAKS,
    },
  },
};

export const INPUT_CONFIGURATION: Shape = {
  what: "an input configuration",
  keys: {
    Name: lenient(text, "The configuration's name in the library."),
    Title: key(text, "Its name in the menu of controls."),
    Author: key(text, "Who made it."),
    Inherit: {
      ...key(
        either(reference("input configuration"), falseValue),
        'The configuration whose keys it starts from, such as "default".',
      ),
      ifWrong: BREAKS,
    },
    Binds: {
      ...key(mapOf("label", listOf(record(BINDING))), "The commands of each key, under a name such as KEY_F."),
      ifMissing: BREAKS,
      ifWrong: BREAKS,
    },
  },
};
