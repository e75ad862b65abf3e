// The JSON of `preview --format layout`: where each entry, prop and lamp stands in the car's frame.
import { UsageError } from "../base/errors.js";
import { roundTo, anglesOf, normalize, type Xyz } from "../geometry/geometry.js";
import type { Assembly, Mount } from "../playback/assembly.js";
import { type Layout, layoutOf, type PlacedMount, type UnplacedMount } from "../playback/layout.js";
import { buildPreviewData } from "../scene/preview-data.js";
import { type PreviewInput, withModelsOnly } from "../scene/preview-input.js";
import { checkEquipment, selectionsOf } from "./equipment-choices.js";

export interface LayoutOptions {
  /** For each category, `OPTION` or `OPTION/VARIANT`. A category that is not named has its default. */
  equipment?: Readonly<Record<string, string>> | undefined;
}

type Triple = [number, number, number];

export interface LayoutEntry {
  index: number;
  component: string;
  position: Triple;
  angles: Triple;
  /** The index of the entry that its Parent names. It is `parentProp` when that is a prop. */
  parent?: number;
  parentProp?: number;
  virtual?: true;
  lamps: { element: number; position: Triple; forward: Triple }[];
}

export interface LayoutProp {
  index: number;
  model: string;
  position: Triple;
  angles: Triple;
}

/** Chosen equipment that the layout lacks. With `elements`, only those lamps of the entry are missing. */
export interface LayoutOmission {
  entry?: number;
  prop?: number;
  elements?: number[];
  reason: "not-spawned" | "parent-not-chosen" | "bone-not-found" | "component-not-found";
}

export interface Layouts {
  format: 1;
  layouts: {
    kind: "vehicle" | "component";
    name: string;
    /** The direction of the car's nose or of the component's front, when it is known. */
    nose?: Triple;
    entries: LayoutEntry[];
    props: LayoutProp[];
    omitted?: LayoutOmission[];
  }[];
}

/** Rounding removes the noise of the rotations, and adding 0 turns -0 into 0. */
const rounded = (xyz: Xyz): Triple => xyz.map((part) => roundTo(part, 4)) as Triple;

const placeOf = ({ pose }: PlacedMount): Pick<LayoutEntry, "position" | "angles"> => ({
  position: rounded(pose.position),
  angles: rounded(anglesOf(pose.axes)),
});

/** A component by itself is entry 1. */
const entryIndex = ({ entry = 1 }: Mount): number => entry;

function entryOf(placed: PlacedMount): LayoutEntry {
  const { mount, parent, lamps } = placed;
  return {
    index: entryIndex(mount),
    component: mount.name,
    ...placeOf(placed),
    ...(parent && (parent.prop === undefined ? { parent: parent.entry } : { parentProp: parent.prop })),
    ...(mount.isVirtual && { virtual: true }),
    lamps: lamps.flatMap(({ element, pose }) =>
      pose ? { element, position: rounded(pose.position), forward: rounded(normalize(pose.axes[0])) } : [],
    ),
  };
}

function omissionsOf({ placed, unplaced }: Layout): LayoutOmission[] {
  const whole = ({ mount, reason }: UnplacedMount): LayoutOmission =>
    mount.prop === undefined ? { entry: entryIndex(mount), reason } : { prop: mount.prop, reason };
  const partly = ({ mount, lamps }: PlacedMount): LayoutOmission[] => {
    const entry = entryIndex(mount);
    if (mount.prop === undefined && mount.program === undefined) return [{ entry, reason: "component-not-found" }];
    const elements = lamps.flatMap(({ element, pose }) => (pose ? [] : element));
    return elements.length > 0 ? [{ entry, elements, reason: "bone-not-found" }] : [];
  };
  return [...unplaced.map(whole), ...placed.flatMap(partly)];
}

function toJson({ kind, name, nose }: Assembly, layout: Layout): Layouts["layouts"][number] {
  const omitted = omissionsOf(layout);
  return {
    kind,
    name,
    ...(nose && { nose: rounded(nose) }),
    entries: layout.placed.filter(({ mount }) => mount.prop === undefined).map(entryOf),
    props: layout.placed.flatMap((placed) => {
      const { prop, name: model } = placed.mount;
      return prop === undefined ? [] : { index: prop, model, ...placeOf(placed) };
    }),
    ...(omitted.length > 0 && { omitted }),
  };
}

/** @internal */
export function layoutsOf(
  inputs: readonly PreviewInput[],
  { equipment = {} }: LayoutOptions,
  onNotice: ((notice: string) => void) | undefined,
): Layouts {
  // Each input gets data of its own, so that the limits of one page do not apply to all of them together.
  const made = inputs.flatMap((input) => {
    const data = buildPreviewData([withModelsOnly(input)], String);
    return data.assemblies.map((assembly) => {
      if (assembly.isTooLarge) throw new UsageError(`${assembly.name} is too large to lay out`);
      return { assembly, layout: layoutOf(data, assembly, { selections: selectionsOf(assembly, equipment) }) };
    });
  });
  const assemblies = made.map(({ assembly }) => assembly);
  for (const notice of inputs.length > 0 ? checkEquipment(assemblies, equipment) : []) onNotice?.(notice);
  return { format: 1, layouts: made.map(({ assembly, layout }) => toJson(assembly, layout)) };
}
