import { nearest } from "../../../diagnostics/suggest.js";
import { CHANNELS, PRESET_CHANNELS } from "../../../photon/channels.js";
import type { Rule } from "../../rule.js";
import { inputChannelsOf, knowsEveryComponent } from "../../vehicle-type-mismatches.js";
import { noSuch } from "../../problems.js";

export const unknownSchemaChannel: Rule = {
  name: "unknown-schema-channel",
  level: "warning",
  summary: "A vehicle's Schema names a channel that does not exist.",
  details: "A channel of Schema is one of Photon 2's own, or one that a component of the vehicle has in its Inputs.",
  inGame: "these modes and labels are not used",
  bad: 'VEHICLE.Schema = { ["Emergency.Warnings"] = { { Mode = "MODE1", Label = "LOW" } } }',
  good: 'VEHICLE.Schema = { ["Emergency.Warning"] = { { Mode = "MODE1", Label = "LOW" } } }',
  causedBy: {},
  *equipment(equipped) {
    const { schema } = equipped.vehicle;
    if (schema.length === 0) return;
    const known = [...new Set([...CHANNELS.keys(), ...PRESET_CHANNELS, ...inputChannelsOf(equipped)])];
    for (const { name, at } of schema) {
      // A component that is not here may have a channel of its own.
      if (known.includes(name) || !(knowsEveryComponent(equipped) || nearest(name, known))) continue;
      yield noSuch("channel", { name, at }, known);
    }
  },
};
