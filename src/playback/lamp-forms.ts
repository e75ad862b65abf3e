// Turns a lamp's shape, which is relative to its model, into its form, which is placed in the assembly.
import { combine, type Xyz } from "../geometry/geometry.js";
import { type Pose, scaled, unscaled, within } from "../geometry/pose.js";
import type { Transform } from "./entity.js";
import type { LampForm } from "./render-state.js";
import type { LampShape } from "./light-program.js";

export const NO_FORM: LampForm = { kind: "none" };

const times = (a: Xyz, b: Xyz): Xyz => combine(a, b, (x, y) => x * y);

/**
 * A lamp's place, without scale. `scale` is the entity's. Photon 2 applies it to the place and the size of a 2D lamp, to
 * the size alone of a Mesh lamp, and not at all to other lamps.
 */
export function lampPose(
  { kind, place }: Extract<LampShape, { place: unknown }>,
  transform: Transform,
  scale: Xyz,
): Pose {
  const bone = transform.bones[place.bone ?? -1];
  const position = kind === "sprite" ? times(place.position, scale) : place.position;
  return within(bone ? unscaled(bone) : transform.pose, { position, axes: place.axes });
}

/** `scale` is the entity's, and `body` is its index in `RenderState.bodies`. */
export function formOf(
  shape: LampShape | undefined,
  transform: Transform | undefined,
  scale: Xyz,
  body: number | undefined,
): LampForm {
  if (!shape || !transform) return NO_FORM;
  switch (shape.kind) {
    case "sprite": {
      const { size, glow, glowOffset = 0, extraGlows, ...face } = shape;
      const factor = Math.cbrt(Math.abs(scale[0] * scale[1] * scale[2]));
      return {
        ...face,
        pose: lampPose(shape, transform, scale),
        size: [size[0] * factor, size[1] * factor],
        glow: glow * factor,
        glowOffset: glowOffset * factor,
        // Photon 2 scales both Scale and LightMatrixScaleMultiplier, whose product is this size.
        extraGlows: extraGlows && {
          points: extraGlows.points.map((point) => times(point, [factor, factor, factor])),
          size: extraGlows.size * factor ** 2,
        },
      };
    }
    case "mesh":
      if (shape.mesh === undefined) return NO_FORM;
      return {
        kind: "mesh",
        pose: scaled(lampPose(shape, transform, scale), times(shape.scale, scale)),
        mesh: shape.mesh,
      };
    case "material":
      return body === undefined ? NO_FORM : { kind: "material", body, materials: shape.materials };
    case "beam":
      return { kind: "beam", pose: lampPose(shape, transform, scale), angles: shape.angles, reach: shape.reach };
    case "point":
      return { kind: "point", pose: lampPose(shape, transform, scale), reach: shape.reach };
  }
}
