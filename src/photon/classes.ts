// The element classes of Photon 2 and their built-in states.

export const ELEMENT_CLASSES = [
  "2D",
  "Mesh",
  "Projected",
  "DynamicLight",
  "Sub",
  "Sound",
  "Bone",
  "Sequence",
  "Pose",
  "Virtual",
] as const;

export type ElementClass = (typeof ELEMENT_CLASSES)[number];

export const isElementClass = (name: unknown): name is ElementClass => ELEMENT_CLASSES.includes(name as ElementClass);

/** The classes whose elements are written with a position and angles. */
export const PLACED_CLASSES: readonly ElementClass[] = ["2D", "Mesh", "Projected", "DynamicLight"];

/** The classes that can fade, with how much intensity they gain and lose in a second unless told otherwise. */
export const FADE_RATES: Partial<Record<ElementClass, { gain: number; loss: number }>> = {
  "2D": { gain: 1, loss: 10 },
  Mesh: { gain: 2, loss: 2 },
  Projected: { gain: 2, loss: 2 },
};

/** The properties of a built-in state that photonc reads. `colour` is photonc's own, for showing the state. */
export type BuiltinState = Readonly<Record<string, string | number | boolean>> & { colour?: string };

const COLOURS = {
  R: "#ff2020",
  B: "#2860ff",
  G: "#20e850",
  A: "#ffa010",
  W: "#eef2ff",
  SW: "#ffe4c4",
  HR: "#ff4848",
  M: "#00ddc0",
};

const colourStates = (...names: (keyof typeof COLOURS)[]): Record<string, BuiltinState> =>
  Object.fromEntries(names.map((name) => [name, { colour: COLOURS[name] }]));

/** The material that shows nothing. */
export const BLANK_MATERIAL = "photon/common/blank";

const FADING = { OFF: { Intensity: 0 }, "~OFF": { Intensity: 0, IntensityTransitions: true } };

export const BUILTIN_STATES: Record<ElementClass, Record<string, BuiltinState>> = {
  "2D": {
    ...colourStates("R", "B", "G", "A", "W", "SW", "HR", "M"),
    ...FADING,
    "#DEBUG": { colour: COLOURS.G, Intensity: 0.5 },
  },
  Mesh: { ...colourStates("R", "B", "G", "A", "W", "SW", "M"), ...FADING },
  Projected: { ...colourStates("R", "B", "G", "A", "W", "SW", "M"), ...FADING },
  DynamicLight: { ...colourStates("R", "B", "W", "SW"), OFF: { Intensity: 0 } },
  Sub: { OFF: {}, HIDE: { Material: BLANK_MATERIAL } },
  Sound: { OFF: {}, ON: { Play: true }, HORN: { Play: true }, MUTE: { Play: true } },
  Bone: { OFF: { Activity: "Off" }, ROT: { Activity: "Rotate" } },
  Sequence: { OFF: { Sequence: "idle" } },
  Pose: { OFF: { Target: 0 }, ON: { Target: 1 } },
  Virtual: { OFF: {}, ON: {} },
};

/** The state that leaves an element to an input of lower priority. It belongs to no class. */
export const PASS = "PASS";
export const OFF = "OFF";

export const BONE_ACTIVITIES = ["Rotate", "Sweep", "Fixed", "Spot", "Manual", "Off"];
export const BONE_DEFAULTS = { Activity: "Fixed", Speed: 100, Direction: 1, SweepPause: 1, Axis: "y" };

/** The default properties of lamps. With zero angles, a sprite or a beam points along +y. */
export const LAMP_DEFAULTS = { Rotation: [0, 90, 0] as [number, number, number], FOV: 90, FarZ: 1020, Size: 100 };

export const COMPONENT_CLASSES = ["Default", "Siren"];

/** The value of `UNSET`, and the key that `Photon2.NoInherit` sets. */
export const UNSET = "<UNSET>";
export const NO_INHERIT = "__no_inherit";
/** The key under which a sequence builder keeps the steps that its last call added. */
export const LAST_BLOCK = "_previous";
