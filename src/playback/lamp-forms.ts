// Turns a lamp's shape, which is relative to its model, into its form, which is placed in the assembly.
import { combine, type Xyz } from "../geometry/geometry.js";
import { type Pose, scaled, unscaled, within } from "../geometry/pose.js";
import type { Transform } from "./entity.js";
import type { LampForm } from "./render-state.js";
import type { LampPlacement, LampShape } from "./light-program.js";

export const NO_FORM: LampForm = { kind: "none" };

const times = (a: Xyz, b: Xyz): Xyz => combine(a, b, (x, y) => x * y);

/**
 * `scale` is the entity's. Photon 2 applies it to the place and the size of a 2D lamp, to the size alone of a Mesh lamp,
 * and not at all to other lamps. `body` is the entity's index in `RenderState.bodies`.
 */
export function formOf(
  shape: LampShape | undefined,
  transform: Transform | undefined,
  scale: Xyz,
  body: number | undefined,
): LampForm {
  if (!shape || !transform) return NO_FORM;
  const placed = (place: LampPlacement): Pose => {
    const bone = transform.bones[place.bone ?? -1];
    return within(bone ? unscaled(bone) : transform.pose, place);
  };
  switch (shape.kind) {
    case "sprite": {
      const { place, size, glow, ...face } = shape;
      const factor = Math.cbrt(Math.abs(scale[0] * scale[1] * scale[2]));
      const pose = placed({ ...place, position: times(place.position, scale) });
      return { ...face, pose, size: [size[0] * factor, size[1] * factor], glow: glow * factor };
    }
    case "mesh":
      return { kind: "mesh", pose: scaled(placed(shape.place), times(shape.scale, scale)), mesh: shape.mesh };
    case "material":
      return body === undefined ? NO_FORM : { kind: "material", body, materials: shape.materials };
    case "beam":
      return { kind: "beam", pose: placed(shape.place), angles: shape.angles, reach: shape.reach };
    case "point":
      return { kind: "point", pose: placed(shape.place), reach: shape.reach };
  }
}
