// A light program is one component's elements, segments and inputs as plain data. Its parts refer to each other by index.
import type { Xyz } from "../geometry/geometry.js";
import type { Pose } from "../geometry/pose.js";
import type { ElementClass } from "../photon/classes.js";
import type { SoundStyle } from "./sound.js";

export interface LightProgram {
  name: string;
  title: string;
  lights: ProgramElement[];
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
  /** With forward slashes. */
  file: string;
  line: number;
}

/** An element of any class, including those that give no light, such as sounds and bones. */
export interface ProgramElement {
  index: number;
  className: ElementClass;
  template: string;
  /** The name of the mesh, sound, bone or pose parameter that the element controls. */
  subject: string;
  sourceLine: SourceLine;
  styles: number;
  /** The state that the element has when no input gives it one. */
  rest: string;
  requires: [bodyGroup: number, options: number[]][];
  /** Absent for an element that gives no light, and for a lamp that cannot be drawn. */
  shape?: LampShape;
  /** A reflector is lit only while this Bone element's angle lies in an arc, and most in the middle of it. */
  mirrors?: { element: number; from: number; arc: number };
  /** For a Bone element whose bone is known: which bone it turns, and which of pitch, yaw and roll. */
  turns?: { bone: number; axis: number };
}

/** A lamp's place on its model, before the model is scaled. The lamp shines along the first axis. */
export interface LampPlacement extends Pose {
  /** The bone that `position` and `axes` are given in. */
  bone?: number;
}

export interface SpriteFace {
  size: [width: number, height: number];
  glow: number;
  /** How far the glow lies in front of the lamp, along its first axis (ForwardBloomOffset). */
  glowOffset?: number;
  /** The glow is drawn again at each point, at `size` in place of `glow`. The points are in the lamp's own axes. */
  extraGlows?: { points: Xyz[]; size: number };
  texture?: number;
  /** The lamp has neither Shape nor Detail, so the game draws only its glow. */
  isBlank?: true;
}

/** How a lamp is drawn. `mesh` and `texture` are indexes into the lists of `PreviewData`. */
export type LampShape =
  | ({ kind: "sprite"; place: LampPlacement } & SpriteFace)
  /** `mesh` is absent when it is not found. The lamp then still has a place. */
  | { kind: "mesh"; place: LampPlacement; scale: Xyz; mesh?: number }
  | { kind: "material"; materials: number[] }
  | { kind: "beam"; place: LampPlacement; angles: [across: number, up: number]; reach: number }
  | { kind: "point"; place: LampPlacement; reach: number };

export interface StateStyle {
  /** Absent for a state that keeps the colour that the light has, as `~OFF` does. */
  colour?: string;
  intensity: number;
  /** Intensity gained and lost in a second. Absent when it switches at once. */
  fade?: [gain: number, loss: number];
  /** The state makes a Sub lamp's material invisible. */
  hides?: boolean;
  /** The id of the material that a Sub element puts in its slots. */
  material?: number;
  /** The element that picks the state to show: a Bone element by its angle, and any other by its own state. */
  follows?: number;
  motion?: Motion;
  /** Absent unless the state plays a Sound element. */
  sound?: SoundStyle;
  /** For a Sequence element: the model's sequence to show, in lower case. */
  sequence?: string;
  /** For a Pose element: the parameter in lower case, the value that it moves to, and its rise and fall in a second. */
  pose?: { parameter: string; target: number; gain: number; loss: number };
}

export interface Motion {
  activity: string;
  speed: number;
  direction: number;
  target: number;
  sweep: [start: number, end: number, pause: number];
  /** The state that following lamps take from each angle onwards. */
  outputs: [angle: number, state: string][];
}

export interface ProgramSegment {
  name: string;
  /** For each frame, the states of the elements that it names. The player applies frame 0 beneath each. */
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
  /** The name to show. It includes the group's number when the file gives the group by that. */
  label: string;
  /** The group's index in the model, if known. */
  index?: number;
  options: [option: number, label: string][];
  initial: number;
}
