// Models Photon2.SegmentBuilder, whose one function makes the frames and sequences of a traffic advisor.
import { badArgument, library, placeOfArgument } from "../lua/stdlib/arguments.js";
import { listOf, type LuaTable, recordOf } from "../lua/table.js";
import type { Call } from "../lua/values.js";
import { newSequence } from "./sequence-builder.js";
import { SequenceEditor } from "./sequence.js";

const LAMPS = 8;
const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** For each direction, the lamps that are lit at each of its steps, and how long a step lasts. */
const SWEEPS = {
  LEFT: { lit: upTo(LAMPS).map((step) => upTo(step + 1).map((i) => LAMPS - 1 - i)), ticks: 4 },
  RIGHT: { lit: upTo(LAMPS).map((step) => upTo(step + 1)), ticks: 4 },
  CENOUT: { lit: upTo(LAMPS / 2).map((step) => upTo(2 * step + 2).map((i) => LAMPS / 2 - 1 - step + i)), ticks: 8 },
};

/** A traffic advisor of eight amber lamps. */
function signalMaster(call: Call): LuaTable {
  const { at, args } = call;
  const missing = upTo(LAMPS).find((lamp) => args[lamp] === undefined);
  if (missing !== undefined) throw badArgument(call, missing, "an element or a group");
  const amber = (lamp: number): LuaTable => listOf([args[lamp], "A"], placeOfArgument(call, lamp));
  const frames = listOf([], at);
  const sequences = recordOf({}, at);
  for (const [name, { lit, ticks }] of Object.entries(SWEEPS)) {
    const first = frames.length + 1;
    for (const lamps of lit) frames.push(listOf(lamps.map(amber), at), at);
    const sequence = new SequenceEditor(newSequence(call), at);
    sequence
      .append(lit.map((_, step) => ({ value: first + step, at })))
      .stretchLast(ticks)
      .hold(8)
      .steady(sequence.offStep, 4);
    sequences.set(name, sequence.table, at, at);
  }
  return recordOf({ Frames: frames, Sequences: sequences }, at);
}

export const makeSegmentBuilder = library("Photon2.SegmentBuilder", { SignalMaster: signalMaster });
