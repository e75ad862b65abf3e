// Works out the style of an element's state: its colour, intensity, fade and motion.
import { outputText } from "../base/budget.js";
import { lowerCase } from "../base/text.js";
import { normalizeAngle } from "../geometry/geometry.js";
import { toNumber, toText, type Value } from "../lua/values.js";
import type { Rgb } from "../loader/colors.js";
import { BLANK_MATERIAL, BONE_DEFAULTS, BUILTIN_STATES, FADE_RATES, OFF, PLACED_CLASSES } from "../photon/classes.js";
import type { StateStyle, Motion } from "../playback/light-program.js";
import type { Element, State } from "../resolver/component.js";
import { classProperties, elementProperties } from "../resolver/element-properties.js";
import { materialOf } from "../resolver/lamp-properties.js";
import { poseParameterOf } from "../resolver/parts.js";
import { coloursOf, type StateColour, stateProperties } from "../resolver/state-properties.js";
import { fades, lineageOf, resolveState, type ResolvedState } from "../resolver/states.js";
import { soundStyleOf } from "./sound-style.js";

/** The chart's colour for a state that is on but has no colour, such as a sound's. */
const PLAIN = "#9fe8d8";

export const finiteOr = (value: Value, fallback: number): number =>
  Number.isFinite(toNumber(value)) ? (toNumber(value) ?? fallback) : fallback;

/** A colour at its full brightness, or undefined for black. Authors scale colours down to tune the glow. */
export function hexOf({ rgb, isInverted }: Pick<StateColour, "rgb" | "isInverted">): string | undefined {
  if (!rgb.every(Number.isFinite)) return undefined;
  const brightest = Math.max(...rgb);
  const plain = isInverted ? (rgb.map((part) => brightest - part + Math.min(...rgb)) as Rgb) : rgb;
  if (brightest <= 0) return undefined;
  return `#${plain
    .map((part) =>
      Math.round((255 * Math.max(part, 0)) / brightest)
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;
}

export function colourOf(state: State): string | undefined {
  for (const one of lineageOf(state) ?? []) {
    const colour =
      one.builtin?.colour ??
      coloursOf(one)
        .map(hexOf)
        .find((hex) => hex !== undefined);
    if (colour) return colour;
  }
  return undefined;
}

function motionOf(state: State, element: Element): Motion | undefined {
  const bone = classProperties(element, "Bone");
  if (!bone) return undefined;
  const inState = stateProperties(state);
  const number = (key: "Speed" | "Direction" | "SweepPause"): number =>
    finiteOr((inState[key] ?? bone[key])?.value, BONE_DEFAULTS[key]);
  const angle = (key: "Target" | "SweepStart" | "SweepEnd"): number => normalizeAngle(finiteOr(inState[key]?.value, 0));
  const outputs = (inState.AngleOutputMap ?? elementProperties(element).AngleOutputMap)?.value ?? [];
  return {
    activity: (inState.Activity ?? bone.Activity)?.value ?? BONE_DEFAULTS.Activity,
    speed: number("Speed") + finiteOr(bone.AddSpeed?.value, 0),
    direction: number("Direction"),
    target: angle("Target"),
    sweep: [angle("SweepStart"), angle("SweepEnd"), number("SweepPause")],
    outputs: outputs.map((output) => [finiteOr(output.angle, 0), outputText(toText(output.state?.value) ?? OFF)]),
  };
}

/** What a state of a Pose or a Sequence element does to the model. A pose's speeds are 1 unless they are set. */
function modelPoseOf(state: State, element: Element): Pick<StateStyle, "pose" | "sequence"> {
  const [inState, own] = [stateProperties(state), classProperties(element, "Pose")];
  const nameOf = (value: Value): string => outputText(lowerCase(toText(value) ?? ""));
  if (element.className === "Sequence") return { sequence: nameOf(inState.Sequence?.value) };
  if (!own) return {};
  const number = (key: keyof typeof own, usual: number): number => finiteOr((inState[key] ?? own[key])?.value, usual);
  const [gain, loss] = [Math.max(number("GainSpeed", 1), 0), Math.max(number("LossSpeed", 1), 0)];
  return { pose: { parameter: nameOf(poseParameterOf(element)?.value), target: number("Target", 0), gain, loss } };
}

function fadeOf(shown: ResolvedState, element: Element): StateStyle["fade"] {
  const usual = element.className && FADE_RATES[element.className];
  if (!usual || !fades(shown)) return undefined;
  const rate = (key: "IntensityGainFactor" | "IntensityLossFactor", fallback: number): number =>
    finiteOr((stateProperties(shown.state)[key] ?? elementProperties(element)[key])?.value, fallback);
  return [
    shown.recipe?.rates?.gain ?? rate("IntensityGainFactor", usual.gain),
    shown.recipe?.rates?.loss ?? rate("IntensityLossFactor", usual.loss),
  ];
}

/** Gives the id of a material, whether it is invisible, and its colour if it has one. */
export type MaterialStyle = (material: string) => { material?: number; hides: boolean; colour: string | undefined };

/** A Sub lamp is lit while its material is visible. If the material has no colour, the state's name may give one. */
function subLampStyle(state: State, materialStyle: MaterialStyle | undefined): Partial<StateStyle> {
  const name = materialOf(state);
  if (!name) return { intensity: 0, colour: undefined };
  const { material, hides, colour } = materialStyle?.(name) ?? { hides: name === BLANK_MATERIAL };
  if (hides) return { intensity: 0, colour: undefined, hides, material };
  const named = lineageOf(state)?.map((one) => new Map(Object.entries(BUILTIN_STATES["2D"])).get(one.name)?.colour);
  return { material, colour: colour ?? named?.find(Boolean) ?? BUILTIN_STATES["2D"].SW?.colour };
}

export function stateStyleOf(name: string, element: Element, materialStyle?: MaterialStyle): StateStyle | undefined {
  const shown = resolveState(element.states, name);
  const { className } = element;
  if (!shown || !className) return undefined;
  const { state, recipe } = shown;
  const properties = stateProperties(state);
  const isResting =
    (lineageOf(state) ?? []).some((one) => one.name === OFF) ||
    (!PLACED_CLASSES.includes(className) && name === elementProperties(element).DeactivationState?.value);
  const intensity = Math.max(recipe?.intensity ?? finiteOr(properties.Intensity?.value, isResting ? 0 : 1), 0);
  return {
    colour: colourOf(state) ?? (intensity > 0 ? PLAIN : undefined),
    intensity,
    fade: fadeOf(shown, element),
    follows: properties.Proxy?.value?.properties.Key?.value,
    motion: motionOf(state, element),
    ...modelPoseOf(state, element),
    ...(className === "Sound" && { sound: soundStyleOf(state, element) }),
    ...(className === "Sub" && !properties.Proxy && subLampStyle(state, materialStyle)),
  };
}
