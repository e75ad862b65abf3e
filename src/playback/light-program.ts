// A component as plain data: all that playback and the page need. Things refer to each other by position in a list.
import type { Xyz } from "../geometry/geometry.js";
import type { Pose } from "../geometry/pose.js";
import type { ElementClass } from "../photon/classes.js";

export interface LightProgram {
  name: string;
  title: string;
  lights: Light[];
  /** Each list holds the states that a set of elements can show, by name. */
  styles: [string, StateStyle][][];
  groups: { name: string; members: readonly number[] }[];
  segments: ProgramSegment[];
  channels: ProgramChannel[];
  /** The first mode whose conditions all hold is sent on the channel. */
  virtualOutputs: { channel: string; modes: { mode: string; conditions: [channel: string, modes: string[]][] }[] }[];
  bodyGroups: ProgramBodyGroup[];
}

/** A place in a Lua file. */
export interface SourceLine {
  /** From the current folder, with slashes. */
  file: string;
  line: number;
}

/** An element of any class. */
export interface Light {
  index: number;
  className: ElementClass;
  template: string;
  /** Its mesh, sound, bone or pose parameter. */
  subject: string;
  sourceLine: SourceLine;
  styles: number;
  /** The state that it takes when no input gives it one. */
  rest: string;
  requires: [bodyGroup: number, options: number[]][];
  /** Absent for what gives no light, and for a lamp that cannot be drawn. */
  shape?: LampShape;
  /** A reflector is lit only while this Bone element's angle lies in an arc, and most in the middle of it. */
  mirrors?: { element: number; from: number; arc: number };
  /** For a Bone element whose bone is known: which bone it turns, and which of pitch, yaw and roll. */
  turns?: { bone: number; axis: number };
}

/** A place on the model that carries the lamp, before that is scaled. A lamp shines along the first axis. */
export interface LampPlacement extends Pose {
  /** The bone that `position` and `axes` are given in. */
  bone?: number;
}

export interface SpriteFace {
  size: [width: number, height: number];
  glow: number;
  texture?: number;
  /** It has neither Shape nor Detail, so the game draws only its glow. */
  isBlank?: true;
}

/** Meshes and textures are those of the showroom. */
export type LampShape =
  | ({ kind: "sprite"; place: LampPlacement } & SpriteFace)
  | { kind: "mesh"; place: LampPlacement; scale: Xyz; mesh: number }
  | { kind: "material"; materials: number[] }
  | { kind: "beam"; place: LampPlacement; angles: [across: number, up: number]; reach: number }
  | { kind: "point"; place: LampPlacement; reach: number };

export interface StateStyle {
  /** Absent for a state that keeps the colour that the light has, as `~OFF` does. */
  colour?: string;
  intensity: number;
  /** Intensity gained and lost in a second. Absent when it switches at once. */
  fade?: [gain: number, loss: number];
  /** It takes the material of a Sub lamp out of sight. */
  hides?: boolean;
  /** The element that picks the state to show: a Bone element by its angle, and any other by its own state. */
  follows?: number;
  motion?: Motion;
}

export interface Motion {
  activity: string;
  speed: number;
  direction: number;
  target: number;
  sweep: [start: number, end: number, pause: number];
  /** The state that it puts out from each angle on. */
  outputs: [angle: number, state: string][];
}

export interface ProgramSegment {
  name: string;
  /** The state of each element that a frame names. Frame 0 is not laid under them yet. */
  frames: [element: number, state: string][][];
  /** Where each frame is written. */
  frameSources: SourceLine[];
  sequences: ProgramSequence[];
  /** The segment's own priorities, which decide between its channels. */
  priorities: [channel: string, priority: number][];
}

export interface ProgramSequence {
  name: string;
  source: SourceLine;
  steps: number[];
  repeats: boolean;
  /** Seconds for each step. */
  duration: number;
  variable?: { slow: number; fast: number; rate: number };
}

export interface ProgramBinding {
  segment: number;
  sequence: number;
  phase: number;
  order: number;
  /** Absent for a sequence that plays by itself. */
  source?: SourceLine;
}

export interface ProgramChannel {
  name: string;
  priority: number;
  modes: { name: string; bindings: ProgramBinding[] }[];
}

export interface ProgramBodyGroup {
  name: string;
  /** Its index in the model, where that is known. */
  index?: number;
  options: [option: number, label: string][];
  initial: number;
}
