// The keys of a Photon 2 schema: a library file that lists the modes of channels, with their labels.
import { key, lenient, listOf, mapOf, record, type Shape, text } from "./types.js";

const ROW: Shape = {
  what: "an entry of a schema",
  keys: {
    Mode: key(text, "The mode that this entry stands for, which the channel's heading leaves out."),
    Label: key(text, "The words to show for it."),
  },
};

export const SCHEMA: Shape = {
  what: "a schema",
  keys: {
    Name: lenient(text, "The schema's name in the library."),
    Inherit: key(text, "The schema that it starts from."),
    Inputs: key(mapOf("channel", listOf(record(ROW))), "The modes of each channel in order, with their labels."),
  },
};
