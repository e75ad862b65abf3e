// Works out which way a car's nose points, and which side of a component is its front.
import { outputText, spend } from "../base/budget.js";
import { count } from "../base/text.js";
import { groupBy } from "../base/collections.js";
import { axesOf, directionToAngles, dot, normalizeAngle, rotate, type Xyz } from "../geometry/geometry.js";
import { inverse, poseAt, ZERO } from "../geometry/pose.js";
import type { ListedCar } from "../loader/cars.js";
import type { Assembly } from "../playback/assembly.js";
import { previewAnglesOf } from "../resolver/component-properties.js";
import type { Component } from "../resolver/component.js";
import { elementProperties } from "../resolver/element-properties.js";
import { type Entry, isMounted, type Vehicle } from "../resolver/vehicle.js";
import { finiteXyz } from "./placement.js";
import type { Mounting } from "./preview-input.js";

export type Orientation = Pick<Assembly, "nose" | "orientation">;

const SOURCE_NOSE: Xyz = [0, 1, 0];
const GLIDE_NOSE: Xyz = [1, 0, 0];
const SIDES: Xyz[] = [SOURCE_NOSE, GLIDE_NOSE, [0, -1, 0], [-1, 0, 0]];
/** Photon 2's component browser looks along +x, so it shows the side that faces this way. */
const TOWARDS_BROWSER: Xyz = [-1, 0, 0];
/** An entry counts for the side of a component that is within about 25 degrees of the car's nose. */
const ALIGNED = 0.9;
/** The share of its entries that must agree before a component is said to have a front. */
const AGREEMENT = 2 / 3;

/** The places that are written in the car's own frame: those of its equipment, and of its virtual components' lamps. */
function placesOnCar({ equipment }: Vehicle, components: ReadonlyMap<Entry, Component>): Xyz[] {
  return equipment.filter(isMounted).flatMap((entry) => {
    const component = components.get(entry);
    const elements = component?.isVirtual && !component.isPartial ? [...component.parts.elements.values()] : undefined;
    spend(1 + (elements?.length ?? 0));
    if (elements)
      return elements.flatMap((one) => (one.position && !elementProperties(one).BoneParent ? [one.position] : []));
    const { position, parent, followBone } = entry.placement;
    return position && !parent && !followBone ? [position.value] : [];
  });
}

/** Equipment stands on the car's centre line or in mirrored pairs, which tells the axis that runs across the car. */
function noseBySymmetry(places: readonly Xyz[]): Xyz | undefined {
  const taken = new Set(places.map(String));
  const mirrored = (mirror: (place: Xyz) => Xyz): number =>
    places.filter((place) => taken.has(String(mirror(place)))).length;
  const lead = mirrored(([x, y, z]) => [-x, y, z]) - mirrored(([x, y, z]) => [x, -y, z]);
  return lead === 0 ? undefined : lead > 0 ? SOURCE_NOSE : GLIDE_NOSE;
}

/** `kind` is what the car's listing says of it, and `attachments` are those of its model. */
export function carOrientation(
  vehicle: Vehicle,
  components: ReadonlyMap<Entry, Component>,
  kind: ListedCar["kind"],
  attachments: readonly string[] = [],
): Orientation {
  if (kind) return { nose: kind === "source" ? SOURCE_NOSE : GLIDE_NOSE };
  // The engine's own vehicle physics needs this attachment.
  if (attachments.includes("wheel_fl")) return { nose: SOURCE_NOSE };
  const nose = noseBySymmetry(placesOnCar(vehicle, components));
  if (!nose)
    return { orientation: "Nothing says which way the car's nose points: +y on a Source car, +x on a Glide car." };
  const car = nose === SOURCE_NOSE ? "+y, as on a Source car" : "+x, as on a Glide car";
  return { nose, orientation: `The equipment is laid out for a nose at ${car}, so Front is taken to be there.` };
}

/** The yaw that an entry needs to turn a component's front to a car's nose, from above -180 to 180. */
const yawBetween = (front: Xyz, nose: Xyz): number =>
  180 - normalizeAngle(180 - Math.round(directionToAngles(nose)[1] - directionToAngles(front)[1]));

const advice = (front: Xyz): string =>
  `Angle( 0, ${yawBetween(front, SOURCE_NOSE)}, 0 ) points it forward on a Source car, and Angle( 0, ${yawBetween(front, GLIDE_NOSE)}, 0 ) on a Glide car.`;

function frontByMountings(mountings: readonly Mounting[]): Orientation | undefined {
  const bySide = groupBy(mountings, ({ angles, nose }) => {
    const forward = rotate(inverse(poseAt(ZERO, finiteXyz(angles))).axes, nose);
    return SIDES.find((side) => dot(side, forward) > ALIGNED);
  });
  const [nose, agreeing = []] = [...bySide].find(([, { length }]) => length >= AGREEMENT * mountings.length) ?? [];
  if (!nose || !agreeing[0]) return undefined;
  const evidence = `${agreeing.length} of ${count(mountings.length, "mount")}, such as in ${outputText(agreeing[0].vehicle)}`;
  return { nose, orientation: `Front is the side that vehicles turn forward (${evidence}). ${advice(nose)}` };
}

/** Models have no agreed front. `mountings` gives the entries that put the component on a car. */
export function componentOrientation(component: Component, mountings: () => readonly Mounting[]): Orientation {
  const written = previewAnglesOf(component);
  if (written && !component.isVirtual) {
    const nose = rotate(axesOf([0, -finiteXyz(written)[1], 0]), TOWARDS_BROWSER);
    return {
      nose,
      orientation: `Front is the side that its Preview.Angles show in Photon 2's own preview. ${advice(nose)}`,
    };
  }
  const learnt = frontByMountings(mountings());
  if (component.isVirtual) return { nose: learnt?.nose, orientation: "Its lamps stand where they are on the car." };
  return (
    learnt ?? {
      orientation: "Nothing says which side is its front: it has no Preview.Angles, and no vehicles agree on it.",
    }
  );
}
