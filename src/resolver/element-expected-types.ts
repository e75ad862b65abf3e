// For each element class, the keys that Photon 2 uses in a given situation, and the wrong types that each use
// tolerates.
import { asTable, isAngle, isTruthy, type Value } from "../lua/values.js";
import { BONE_DEFAULTS, type ElementClass } from "../photon/classes.js";
import {
  all,
  asBlendable,
  asNumber,
  type ExpectedTypes,
  eachItem,
  exact,
  asIndexable,
  asText,
  unlessFalse,
} from "./expected-types.js";

/** An element in one of the states that it takes. */
export interface Situation {
  /** Whether an input plays the element. Otherwise the element only spawns and takes its resting state. */
  isActive: boolean;
  fades: boolean;
  /** The element's value, or else its template's. */
  own: (key: Value) => Value;
  /** The state's value, or else the element's. */
  current: (key: string) => Value;
}

/** Expected types, grouped by the table in which Photon 2 looks for the key. */
export interface ElementExpectedTypes {
  element?: ExpectedTypes;
  state?: ExpectedTypes;
  stateOrElement?: ExpectedTypes;
}

/** The keys that Photon 2 uses when it compiles a template, whether or not an element names the template. */
export const TEMPLATE_EXPECTED_TYPES: Partial<Record<ElementClass, ExpectedTypes>> = {
  "2D": { Width: asNumber, Height: asNumber, QuadRotation: exact },
};

const optionalNumber = unlessFalse(asNumber);
const optional = unlessFalse(exact);

const has = ({ own }: Situation, key: string): boolean => isTruthy(own(key));
const fadeRates = ({ isActive, fades }: Situation): ExpectedTypes =>
  all(isActive && fades && asNumber, "IntensityGainFactor IntensityLossFactor");
const litState = ({ isActive, fades }: Situation): ExpectedTypes => ({
  Intensity: fades ? isActive && exact : asNumber,
  Proxy: isActive && optional,
});

function sprite(situation: Situation): ElementExpectedTypes {
  const { isActive } = situation;
  return {
    element: {
      Rotation: exact,
      LightMatrix: isActive ? optional : unlessFalse(asIndexable),
      Width: (isActive || has(situation, "FlipHorizontal")) && asNumber,
      Height: (isActive || has(situation, "FlipVertical")) && asNumber,
      ...all(isActive && asNumber, "Scale VisibilityRadius ForwardVisibilityOffset ForwardBloomOffset"),
      ...all(isActive && optional, "Shape Detail"),
      LightMatrixScaleMultiplier: isActive && has(situation, "LightMatrix") && asNumber,
      BoneParent: isActive && exact,
    },
    state: {
      ...litState(situation),
      ...all(asBlendable, "SourceFillColor SourceDetailColor GlowColor InnerGlowColor ShapeGlowColor SubtractiveMid"),
    },
    stateOrElement: fadeRates(situation),
  };
}

function mesh(situation: Situation): ElementExpectedTypes {
  const { isActive, own } = situation;
  const isLookedUp = !has(situation, "Mesh");
  const mirrors = isActive && has(situation, "Proxies");
  return {
    element: {
      Scale: exact,
      ...all(isLookedUp && exact, "Model MeshName"),
      MeshSubIndex: isLookedUp && optional,
      BoneParent: isActive && exact,
      Proxies: mirrors && (has(situation, "Mirror") || has(situation, "Mirror2")) && exact,
      Mirror2: mirrors && unlessFalse(eachItem(asNumber)),
      Mirror: mirrors && !has(situation, "Mirror2") && optional,
    },
    // Drawing a mesh compares its intensity with 0.
    state: {
      ...litState(situation),
      ...(isActive && { Intensity: exact }),
      ...all(asBlendable, "DrawColor BloomColor"),
    },
    stateOrElement: {
      ...fadeRates(situation),
      DrawMaterial: isActive && own("EnableDraw") !== false && exact,
      BloomMaterial: isActive && exact,
    },
  };
}

function projected(situation: Situation): ElementExpectedTypes {
  const { isActive } = situation;
  return {
    element: {
      Rotation: exact,
      Material: unlessFalse(asText),
      Texture: isActive && !has(situation, "Material") && asText,
      ...all(isActive && asNumber, "NearZ FarZ Brightness IntensityFOVFloor IntensityDistanceFactor"),
      ...all(isActive && optionalNumber, "HorizontalFOV VerticalFOV"),
      FOV: isActive && !(has(situation, "HorizontalFOV") && has(situation, "VerticalFOV")) && asNumber,
      BoneParent: isActive && exact,
    },
    state: { ...litState(situation), Color: asBlendable },
    stateOrElement: fadeRates(situation),
  };
}

function dynamicLight(situation: Situation): ElementExpectedTypes {
  if (!situation.isActive) return {};
  const hasThirdValue = isAngle(situation.own(3));
  const isAimed = hasThirdValue || has(situation, "LocalAngles") || has(situation, "BoneParent");
  return {
    element: {
      DieTime: asNumber,
      BoneParent: exact,
      Direction: isAimed && exact,
      LocalAngles: !hasThirdValue && optional,
    },
    state: { Proxy: optional },
    stateOrElement: { Color: asIndexable },
  };
}

function sound(situation: Situation): ElementExpectedTypes {
  const hasSecondValue = typeof situation.own(2) === "string";
  if (!situation.isActive || !(hasSecondValue || has(situation, "File") || has(situation, "Tone"))) return {};
  return {
    element: { File: !hasSecondValue && !has(situation, "Tone") && asText },
    stateOrElement: {
      ...all(asNumber, "Volume Pitch Level DSP"),
      ...all(optionalNumber, "VolumeTransition PitchTransition"),
    },
  };
}

function bone(situation: Situation): ElementExpectedTypes {
  const activity = situation.current("Activity") ?? BONE_DEFAULTS.Activity;
  const isDriven = situation.isActive && (has(situation, "Bone") || has(situation, "BoneId"));
  const turns = isDriven && (activity === "Rotate" || activity === "Sweep" || activity === "Fixed");
  const sweeps = turns && activity === "Sweep";
  return {
    element: {
      ...all(turns && asNumber, "AddSpeed Value"),
      BoneId: isDriven && typeof situation.own("Bone") !== "string" && optionalNumber,
    },
    state: all(optionalNumber, "Target SweepStart SweepEnd"),
    stateOrElement: {
      Activity: asText,
      Speed: turns && asNumber,
      Direction: turns && (activity === "Fixed" ? exact : asNumber),
      SweepPause: sweeps && asNumber,
      // The angles are compared only when there are several to choose from.
      AngleOutputMap: turns && unlessFalse((map) => asTable(map)?.items().length === 1),
    },
  };
}

export const ELEMENT_EXPECTED_TYPES: Record<ElementClass, (situation: Situation) => ElementExpectedTypes> = {
  "2D": sprite,
  Mesh: mesh,
  Projected: projected,
  DynamicLight: dynamicLight,
  Sub: () => ({ element: { Indexes: eachItem(asNumber) } }),
  Sound: sound,
  Bone: bone,
  Sequence: () => ({ state: { Sequence: exact } }),
  Pose: ({ isActive }) => ({
    element: { Parameter: unlessFalse(asText) },
    stateOrElement: { Target: isActive && exact, ...all(isActive && asNumber, "GainSpeed LossSpeed") },
  }),
  Virtual: () => ({}),
};
