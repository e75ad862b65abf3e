// The options and the result of `why`, as plain data.
import type { Options } from "../../project/options.js";
import type { TimelineOptions } from "../timelines.js";

export interface WhyOptions extends Omit<Options, "paths">, Omit<TimelineOptions, "ticks"> {
  /** The file of a component or a vehicle. */
  file: string;
  element: number;
  /** Which of a vehicle's Components, or of a file's several components, counted from 1. */
  entry?: number | undefined;
  /** A moment, in ticks of 1/24 s. Without it, the answer is for tick 0 and also has the whole cycle. */
  tick?: number | undefined;
}

/** A sentence, with the file and line that it is about, if there is one. */
export interface WhyNote<Kind extends string = string> {
  kind: Kind;
  message: string;
  file?: string;
  line?: number;
}

export type WhyStep = WhyNote<
  "virtual-output" | "channel" | "mode" | "segment" | "sequence" | "frame" | "group" | "slot" | "state"
>;

export type WhyReason = WhyNote<"body-group" | "no-mode" | "no-binding" | "no-frame" | "virtual-output">;

export interface WhyBinding {
  channel: string;
  mode: string;
  segment: string;
  sequence: string;
}

export interface WhyWinner extends WhyBinding {
  /** The frame that the sequence shows. `file` and `line` are its place. */
  frame: number;
  file: string;
  line: number;
  /** The frame that gave the state: that one, frame 0 under it, or an earlier one whose state has stayed. */
  setBy: number;
  /** How the state was reached, step by step from the channel. */
  steps: WhyStep[];
}

/** A binding that is on but does not set the element. `file` and `line` are the binding's. */
export interface WhyLoss
  extends WhyBinding, WhyNote<"other-channel" | "priority" | "order" | "chance" | "pass" | "body-group"> {
  /** The state that the binding asks for. Absent when its sequence does not play at all. */
  state?: string;
}

export interface WhyPart {
  state: string;
  ticks: number[];
  /** The frames that the winner shows at those ticks. */
  frames: number[];
  /** The winner at the first of those ticks. */
  winner?: WhyWinner;
}

export interface WhyCycle {
  /** How many ticks are described, from tick 0. */
  length: number;
  /** The tick from which the cycle repeats. Absent when it does not repeat exactly within a minute. */
  repeatsFrom?: number;
  parts: WhyPart[];
  lost: (WhyLoss & { ticks: number[] })[];
}

export interface WhyAnswer {
  format: 1;
  component: string;
  entry?: number;
  element: number;
  /** Where the element, and the vehicle's entry, are written. */
  about: WhyNote<"entry" | "element">[];
  /** The mode of each channel that is on, after virtual outputs. */
  modes: Record<string, string>;
  tick: number;
  state: string;
  /** Absent when nothing sets the element. */
  winner?: WhyWinner;
  lost: WhyLoss[];
  /** The reasons why the element shows nothing. */
  reasons: WhyReason[];
  /** The modes that play a frame which lights the element. */
  litBy: { channel: string; mode: string }[];
  cycle?: WhyCycle;
}
