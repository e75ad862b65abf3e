// The keys of segments and sequences, and of the inputs that play them.
import {
  defining,
  either,
  flag,
  key,
  lenient,
  listOf,
  mapOf,
  nameOrNumber,
  number,
  falseValue,
  record,
  reference,
  type Shape,
  text,
  withReferences,
} from "./types.js";

export const PRIORITY = key(number, "The priority of a channel, where the higher wins.");
export const PRIORITIES = mapOf("channel", PRIORITY.type);

export const VARIABLE_DURATION: Shape = {
  what: "VariableFrameDuration",
  keys: {
    Slow: key(number, "The seconds that a step lasts when the sequence is slowest."),
    Fast: key(number, "The seconds that a step lasts when the sequence is fastest."),
    Rate: key(number, "How quickly the speed drifts between the two, which is 0.5 unless set."),
  },
};

export const SEQUENCE: Shape = {
  what: "a sequence",
  keys: {
    IsRepeating: key(flag, "With false, the sequence plays once and stays on its last frame."),
    FrameDuration: key(either(number, falseValue), "The seconds that each step lasts, in place of the segment's."),
    VariableFrameDuration: key(record(VARIABLE_DURATION), "Makes the sequence speed up and slow down as it plays."),
    Synchronize: key(
      flag,
      "With true, the sequence keeps to the vehicle's count of steps instead of its own, unless it has its own timing.",
    ),
  },
  items: key(number, "The number of the frame to show for one step, where 0 is the resting frame."),
  ignored: { Repeating: "the key is called IsRepeating", Repeat: "the key is called IsRepeating" },
};

/** A frame that is written as a table lists elements and groups, each alone or paired with a state. */
const FRAME_ITEM = either(
  reference("group", nameOrNumber),
  withReferences(listOf(nameOrNumber), { 1: "group", 2: "frame state" }),
);
const FRAME = either(reference("frame words"), listOf(FRAME_ITEM));

export const SEGMENT: Shape = {
  what: "a segment",
  keys: {
    Frames: {
      ...lenient(
        mapOf("frame", FRAME),
        'Numbered pictures that say which elements are in which state, as in "[R] 1 2".',
      ),
      isRequired: true,
    },
    Sequences: {
      ...lenient(
        defining(mapOf("sequence", record(SEQUENCE))),
        "Flash patterns by name, each a list of frame numbers to show in turn.",
      ),
      isRequired: true,
    },
    Off: key(
      reference("frame state", either(text, number, falseValue)),
      "The state of the elements that a frame leaves out, unless you write frame 0 yourself.",
    ),
    FrameDuration: key(
      either(number, falseValue),
      "The seconds that each step of the segment's sequences lasts, in place of 1/24.",
    ),
    InputPriorities: key(
      PRIORITIES,
      "Priorities of channels for this segment only, where the highest active one plays.",
    ),
    Synchronized: key(
      flag,
      "Meant to keep the segment's sequences in step, but only a sequence's Synchronize is read.",
    ),
  },
  ignored: {
    IsRepeating: "set it on a sequence",
    VariableFrameDuration: "set it on a sequence",
    Order: "set it in Inputs, beside the sequence's name",
  },
};

export const BINDING: Shape = {
  what: "an input",
  keys: {
    Name: lenient(text, "The name of the sequence to play, which is usually written first and without a key."),
    Pattern: lenient(text, "The name of an entry of Patterns to play."),
    Order: lenient(number, "Where two segments of one mode set an element, the one with the higher Order wins."),
  },
  items: key(text, "What to play: a sequence or a pattern, or inside Patterns a segment and then its sequence."),
  ignored: { Phase: 'add it to the name, as in "FLASH:90"', Priority: "the key is called Order" },
};

/** What a mode plays: a pattern's name, or a table with a sequence for each segment and unkeyed patterns. */
const MODE = either(reference("pattern"), {
  is: "map",
  by: "segment",
  value: either(reference("sequence"), withReferences(record(BINDING), { 1: "sequence", Name: "sequence" })),
  unkeyed: either(reference("pattern"), withReferences(record(BINDING), { 1: "pattern", Pattern: "pattern" })),
});

export const INPUTS = mapOf("channel", mapOf("mode", MODE));
export const PATTERNS = defining(
  mapOf("pattern", listOf(withReferences(record(BINDING), { 1: "segment", 2: "sequence" }))),
);

export const VIRTUAL_MODE: Shape = {
  what: "a virtual output",
  keys: {
    Mode: key(reference("virtual mode"), "The mode that the channel takes while the conditions hold."),
    Conditions: lenient(
      mapOf("channel", listOf(reference("mode"))),
      "Other channels, each of which must be in one of the modes listed for it.",
    ),
  },
};
