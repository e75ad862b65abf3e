// The sentences of `diff` for changes to a component's segments, patterns and inputs.
import { groupBy } from "../../base/collections.js";
import { count, numbered } from "../../base/text.js";
import type { ComponentDocument } from "../../emitter/schema.js";
import { type ChangePhrase, predicateOf } from "./causes.js";
import { type Difference, onBoth, keysOfBoth, partsOf, type Sides } from "./differences.js";
import { be, exchangeText, listed, modeText, quoted, valueText } from "./wording.js";

const MOST_RUNS = 12;
const SEQUENCE_KEYS = new Map([
  ["repeating", "IsRepeating"],
  ["frameDuration", "FrameDuration"],
  ["variableFrameDuration", "VariableFrameDuration"],
]);

const isOnBoth = (sides: Sides<unknown>): boolean => sides.old !== undefined && sides.new !== undefined;

const stateText = (state: string | undefined): string => (state === "" ? quoted(state) : (state ?? "left alone"));

function frameText(frames: Sides<unknown>): string {
  const states = onBoth(frames, partsOf);
  const changed = keysOfBoth(states).filter((element) => states.old.get(element) !== states.new.get(element));
  const byChange = groupBy(changed, (element) => {
    const { old, new: now } = onBoth(states, (side) => stateText(side.get(element) as string | undefined));
    return `${now} instead of ${old}`;
  });
  const texts = [...byChange].map(
    ([change, lamps]) => `${numbered("lamp", lamps.map(Number))} ${be(lamps.length > 1)} ${change}`,
  );
  return `: ${listed(texts)}`;
}

/** Run-length encodes a sequence: six steps of frame 1 become `1 x6`. */
function runsOf(sequence: unknown): string[] {
  const runs: { frame: string; steps: number }[] = [];
  for (const frame of [...partsOf(sequence).values()].map(valueText)) {
    const last = runs.at(-1);
    if (last?.frame === frame) last.steps++;
    else runs.push({ frame, steps: 1 });
  }
  return runs.map(({ frame, steps }) => (steps > 1 ? `${frame} x${steps}` : frame));
}

/** A long sequence is shown from where it first differs. */
function stepsText(sequences: Sides<unknown>): string {
  const runs = onBoth(sequences, runsOf);
  const isLong = Math.max(runs.old.length, runs.new.length) > MOST_RUNS;
  const firstOther = [...runs.new, undefined].findIndex((run, i) => run !== runs.old[i]);
  const from = isLong ? Math.max(firstOther - 1, 0) : 0;
  const { old, new: now } = onBoth(runs, (side) => {
    const shown = side.slice(from, from + MOST_RUNS).join(", ");
    return `{ ${from > 0 ? "..., " : ""}${shown}${side.length > from + MOST_RUNS ? ", ..." : ""} }`;
  });
  const steps = onBoth(sequences, (side) => partsOf(side).size);
  const length = steps.old === steps.new ? "" : ` (${count(steps.new, "step")}, was ${steps.old})`;
  return `: the frames are now ${now}, were ${old}${length}`;
}

export function segmentPhrase(difference: Difference): ChangePhrase {
  const [, segment = "", part, name = "", ...inner] = difference.path;
  const [topic, of] = ["patterns", `of segment ${quoted(segment)}`] as const;
  const isGone = difference.new === undefined;
  if (part === "frames") {
    const predicate = isOnBoth(difference) ? () => frameText(difference) : predicateOf(difference);
    const keys = ["Segments", segment, "Frames", name];
    return { topic, about: { noun: "frame", item: Number(name), of }, keys, predicate };
  }
  if (part === "sequences") {
    const keys = ["Segments", segment, "Sequences", name];
    const phrase = { topic, about: { noun: "sequence", item: name, of }, keys };
    const [key, ...rest] = inner;
    if (key === undefined) return { ...phrase, predicate: predicateOf(difference), breaking: isGone };
    if (key === "frames") return { ...phrase, predicate: () => stepsText(difference) };
    const named = key === "properties" ? rest : [SEQUENCE_KEYS.get(key) ?? key, ...rest];
    return { ...phrase, predicate: predicateOf(difference, named) };
  }
  const keys = part === undefined ? [] : [name, ...inner];
  return {
    topic,
    about: { noun: "segment", item: segment },
    keys: ["Segments", segment, ...keys],
    predicate: predicateOf(difference, keys),
    breaking: isGone && part === undefined,
  };
}

export function patternPhrase(difference: Difference): ChangePhrase {
  const [, name = ""] = difference.path;
  const steps = onBoth(difference, (side) =>
    [...partsOf(side).values()].map((pair) => {
      const [segment, sequence] = partsOf(pair).values();
      return `${valueText(sequence)} on ${valueText(segment)}`;
    }),
  );
  const predicate = (isPlural: boolean): string =>
    exchangeText("play", steps, isPlural) ?? `now ${isPlural ? "order their" : "orders its"} segments otherwise`;
  return {
    topic: "patterns",
    about: { noun: "pattern", item: name },
    keys: ["Patterns", name],
    predicate: isOnBoth(difference) ? predicate : predicateOf(difference),
  };
}

type Bindings = ComponentDocument["inputs"][string][string];

function playedBy(bindings: Bindings | undefined): string[] {
  const texts = Object.entries(bindings ?? {}).map(([segment, { sequence, phase, pattern, order, explicitOrder }]) => {
    const shift = phase ? ` shifted by ${phase} degrees` : "";
    if (pattern !== undefined) return `pattern ${quoted(pattern)}${shift}`;
    return `${quoted(sequence)} on ${quoted(segment)}${shift}${explicitOrder ? ` with Order ${order}` : ""}`;
  });
  return [...new Set(texts)];
}

export function modePhrase(difference: Difference): ChangePhrase {
  const [, channel = "", mode = ""] = difference.path;
  const bindings = difference as Sides<Bindings | undefined>;
  const played = onBoth(bindings, playedBy);
  const listing = (side: string[]): string => listed(side) || "nothing";
  const sequences = onBoth(bindings, (side) =>
    Object.entries(side ?? {}).map(([segment, { sequence }]) => `${quoted(sequence)} on ${quoted(segment)}`),
  );
  const text =
    bindings.old === undefined
      ? `is new, and plays ${listing(played.new)}`
      : bindings.new === undefined
        ? `is gone, and played ${listing(played.old)}`
        : (exchangeText("play", played) ??
          exchangeText("play", sequences) ??
          "ranks its segments otherwise, where they share lamps");
  const rebound = Object.entries(bindings.new ?? {}).find(
    ([segment, { sequence }]) => sequence !== bindings.old?.[segment]?.sequence,
  );
  return {
    topic: "inputs",
    keys: ["Inputs", channel, mode],
    inner: bindings.old && rebound ? [rebound[0]] : [],
    predicate: () => `${modeText(channel, mode)} ${text}`,
  };
}

export function virtualOutputPhrase(difference: Difference): ChangePhrase {
  const [, channel = ""] = difference.path;
  const outputs = onBoth(
    difference as Sides<NonNullable<ComponentDocument["virtualOutputs"]>[string] | undefined>,
    (side) =>
      (side ?? []).map(({ mode, conditions }) => {
        const texts = Object.entries(conditions).map(([other, modes]) => `${other} is ${modes.join(" or ")}`);
        return `${mode ?? "nothing"} when ${listed(texts) || "nothing else holds"}`;
      }),
  );
  return {
    topic: "inputs",
    about: { noun: "virtual output", item: channel },
    keys: ["VirtualOutputs", channel],
    predicate: (isPlural) => exchangeText("send", outputs, isPlural) ?? ": the modes are tried in another order",
  };
}
