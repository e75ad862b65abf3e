// The values that each element class uses, and when, from Photon 2's source.
import { asTable, isAngle, isTruthy, type Value } from "../../lua/values.js";
import { BONE_DEFAULTS, type ElementClass } from "../../photon/classes.js";
import {
  all,
  blended,
  calculated,
  type ExpectedTypes,
  eachItem,
  exact,
  indexed,
  spelt,
  unlessFalse,
} from "./expected-types.js";

/** An element in one of the states that it takes. */
export interface Situation {
  /** An input plays the element. Otherwise it only spawns and rests. */
  isActive: boolean;
  fades: boolean;
  /** The element's value, or else its template's. */
  own: (key: Value) => Value;
  /** The state's value, or else the element's. */
  current: (key: string) => Value;
}

/** By where the value comes from. */
export interface ElementExpectedTypes {
  element?: ExpectedTypes;
  state?: ExpectedTypes;
  stateOrElement?: ExpectedTypes;
}

/** Used as a template compiles, whether or not an element names it. */
export const TEMPLATE_EXPECTED_TYPES: Partial<Record<ElementClass, ExpectedTypes>> = {
  "2D": { Width: calculated, Height: calculated, QuadRotation: exact },
};

const optionalNumber = unlessFalse(calculated);
const optional = unlessFalse(exact);

const has = ({ own }: Situation, key: string): boolean => isTruthy(own(key));
const fadeRates = ({ isActive, fades }: Situation): ExpectedTypes =>
  all(isActive && fades && calculated, "IntensityGainFactor IntensityLossFactor");
const litState = ({ isActive, fades }: Situation): ExpectedTypes => ({
  Intensity: fades ? isActive && exact : calculated,
  Proxy: isActive && optional,
});

function sprite(now: Situation): ElementExpectedTypes {
  const { isActive } = now;
  return {
    element: {
      Rotation: exact,
      LightMatrix: isActive ? optional : unlessFalse(indexed),
      Width: (isActive || has(now, "FlipHorizontal")) && calculated,
      Height: (isActive || has(now, "FlipVertical")) && calculated,
      ...all(isActive && calculated, "Scale VisibilityRadius ForwardVisibilityOffset ForwardBloomOffset"),
      ...all(isActive && optional, "Shape Detail"),
      LightMatrixScaleMultiplier: isActive && has(now, "LightMatrix") && calculated,
      BoneParent: isActive && exact,
    },
    state: {
      ...litState(now),
      ...all(blended, "SourceFillColor SourceDetailColor GlowColor InnerGlowColor ShapeGlowColor SubtractiveMid"),
    },
    stateOrElement: fadeRates(now),
  };
}

function mesh(now: Situation): ElementExpectedTypes {
  const { isActive, own } = now;
  const isLookedUp = !has(now, "Mesh");
  const mirrors = isActive && has(now, "Proxies");
  return {
    element: {
      Scale: exact,
      ...all(isLookedUp && exact, "Model MeshName"),
      MeshSubIndex: isLookedUp && optional,
      BoneParent: isActive && exact,
      Proxies: mirrors && (has(now, "Mirror") || has(now, "Mirror2")) && exact,
      Mirror2: mirrors && unlessFalse(eachItem(calculated)),
      Mirror: mirrors && !has(now, "Mirror2") && optional,
    },
    // Drawing a mesh compares its intensity with 0.
    state: { ...litState(now), ...(isActive && { Intensity: exact }), ...all(blended, "DrawColor BloomColor") },
    stateOrElement: {
      ...fadeRates(now),
      DrawMaterial: isActive && own("EnableDraw") !== false && exact,
      BloomMaterial: isActive && exact,
    },
  };
}

function projected(now: Situation): ElementExpectedTypes {
  const { isActive } = now;
  return {
    element: {
      Rotation: exact,
      Material: unlessFalse(spelt),
      Texture: isActive && !has(now, "Material") && spelt,
      ...all(isActive && calculated, "NearZ FarZ Brightness IntensityFOVFloor IntensityDistanceFactor"),
      ...all(isActive && optionalNumber, "HorizontalFOV VerticalFOV"),
      FOV: isActive && !(has(now, "HorizontalFOV") && has(now, "VerticalFOV")) && calculated,
      BoneParent: isActive && exact,
    },
    state: { ...litState(now), Color: blended },
    stateOrElement: fadeRates(now),
  };
}

function dynamicLight(now: Situation): ElementExpectedTypes {
  if (!now.isActive) return {};
  const hasThirdValue = isAngle(now.own(3));
  const isAimed = hasThirdValue || has(now, "LocalAngles") || has(now, "BoneParent");
  return {
    element: {
      DieTime: calculated,
      BoneParent: exact,
      Direction: isAimed && exact,
      LocalAngles: !hasThirdValue && optional,
    },
    state: { Proxy: optional },
    stateOrElement: { Color: indexed },
  };
}

function sound(now: Situation): ElementExpectedTypes {
  const hasSecondValue = typeof now.own(2) === "string";
  if (!now.isActive || !(hasSecondValue || has(now, "File") || has(now, "Tone"))) return {};
  return {
    element: { File: !hasSecondValue && !has(now, "Tone") && spelt },
    stateOrElement: {
      ...all(calculated, "Volume Pitch Level DSP"),
      ...all(optionalNumber, "VolumeTransition PitchTransition"),
    },
  };
}

function bone(now: Situation): ElementExpectedTypes {
  const activity = now.current("Activity") ?? BONE_DEFAULTS.Activity;
  const isDriven = now.isActive && (has(now, "Bone") || has(now, "BoneId"));
  const turns = isDriven && (activity === "Rotate" || activity === "Sweep" || activity === "Fixed");
  const sweeps = turns && activity === "Sweep";
  return {
    element: {
      ...all(turns && calculated, "AddSpeed Value"),
      BoneId: isDriven && typeof now.own("Bone") !== "string" && optionalNumber,
    },
    state: all(optionalNumber, "Target SweepStart SweepEnd"),
    stateOrElement: {
      Activity: spelt,
      Speed: turns && calculated,
      Direction: turns && (activity === "Fixed" ? exact : calculated),
      SweepPause: sweeps && calculated,
      // The angles are compared only when there are several to choose from.
      AngleOutputMap: turns && unlessFalse((map) => asTable(map)?.items().length === 1),
    },
  };
}

export const ELEMENT_EXPECTED_TYPES: Record<ElementClass, (now: Situation) => ElementExpectedTypes> = {
  "2D": sprite,
  Mesh: mesh,
  Projected: projected,
  DynamicLight: dynamicLight,
  Sub: () => ({ element: { Indexes: eachItem(calculated) } }),
  Sound: sound,
  Bone: bone,
  Sequence: () => ({ state: { Sequence: exact } }),
  Pose: ({ isActive }) => ({
    element: { Parameter: unlessFalse(spelt) },
    stateOrElement: { Target: isActive && exact, ...all(isActive && calculated, "GainSpeed LossSpeed") },
  }),
  Virtual: () => ({}),
};
