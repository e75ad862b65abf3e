// The car, a component or a prop: where it is, how its bones stand, and which of its parts show.
import { add, axesOf, compose, type Xyz } from "../geometry/geometry.js";
import { inverse, ONE, ORIGIN, type Pose, poseAt, scaled, unscaled, within, ZERO } from "../geometry/pose.js";
import type { PosedBody } from "./render-state.js";
import type { BodySettings, BoneChange, Mount, SceneModel } from "./preview-data.js";

/** An angle that a Bone element gives to a bone. */
export interface BoneTurn {
  bone: number;
  /** Pitch, yaw or roll. */
  axis: number;
  degrees: number;
}

/** Where an entity is. It stays the same object for as long as nothing moves. */
export interface Transform {
  /** Without the entity's scale, which what is attached to it does not take. */
  pose: Pose;
  bones: Pose[];
  /** For each bone, what takes a stored vertex to its place. */
  skinning: Pose[];
}

export type Placement = Pick<Mount, "position" | "angles" | "scale" | "followBone">;

export const AT_ORIGIN: Placement = { position: ZERO, angles: ZERO, scale: ONE };

export class Entity {
  readonly bodyGroups: ReadonlyMap<number, number>;
  readonly parts: PosedBody["parts"];
  /** What Bone elements ask for now. */
  turns: BoneTurn[] = [];
  private readonly changes: ReadonlyMap<number, BoneChange>;
  private last: { turns: string; outer: Transform | undefined; transform: Transform | undefined } | undefined;

  constructor(
    readonly placement: Placement,
    private readonly parent: Entity | undefined,
    readonly model: SceneModel | undefined,
    layers: readonly BodySettings[],
  ) {
    this.bodyGroups = new Map(layers.flatMap(({ bodyGroups }) => bodyGroups));
    this.changes = new Map(layers.flatMap(({ bones }) => bones.map((change) => [change.bone, change])));
    const surfaces = new Map(layers.flatMap((layer) => layer.surfaces));
    const skin = model?.skins[layers.findLast((layer) => layer.skin !== undefined)?.skin ?? 0];
    this.parts = (model?.parts ?? []).flatMap(({ bodyGroup, option, material: first }, part) => {
      if (option !== (this.bodyGroups.get(bodyGroup) ?? 0)) return [];
      const material = skin?.[first] ?? first;
      return { part, material, surface: surfaces.get(material) ?? model?.materials[material]?.surface ?? "solid" };
    });
  }

  /** Undefined when it counts from a bone of a model that is not there. */
  transform(): Transform | undefined {
    const outer = this.parent?.transform();
    const turns = this.turns.map(({ bone, axis, degrees }) => `${bone} ${axis} ${degrees}`).join();
    if (this.last?.turns !== turns || this.last.outer !== outer)
      this.last = { turns, outer, transform: this.computeTransform(outer) };
    return this.last.transform;
  }

  private computeTransform(outer: Transform | undefined): Transform | undefined {
    const { position, angles, scale, followBone } = this.placement;
    if (this.parent && (!outer || (followBone !== undefined && !this.parent.model))) return undefined;
    const followed =
      followBone === undefined ? undefined : this.partOfParent({ kind: "bone", target: followBone }, outer);
    const pose = within(followed ?? outer?.pose ?? ORIGIN, poseAt(position, angles));
    const scaledPose = scaled(pose, scale);

    const bones: Pose[] = [];
    const skinning = (this.model?.bones ?? []).map((rest, i) => {
      const { position: shift = ZERO, angles: set = ZERO, scale: size = ONE, follows } = this.changes.get(i) ?? {};
      const turned: Xyz = [...set];
      for (const { bone, axis, degrees } of this.turns) if (bone === i) turned[axis] = degrees;
      const target = follows && this.partOfParent(follows, outer);
      // Photon 2 moves a following bone by the offset of its target from the entity.
      const change = target ? within(inverse(pose), within(target, poseAt(shift, turned))) : undefined;
      const own = {
        position: add(rest.position, change?.position ?? (follows ? ZERO : shift)),
        axes: compose(rest.axes, change?.axes ?? axesOf(follows ? ZERO : turned)),
      };
      const bone = within(bones[rest.parent] ?? scaledPose, own);
      bones.push(bone);
      // A bone's scale does not reach its children. One whose target is on a missing model has no place, and shrinks away.
      const shown = follows ? (this.parent?.model ? ONE : ZERO) : size;
      return within(scaled(bone, shown), inverse(this.model?.bindPose[i] ?? ORIGIN));
    });
    return { pose, bones, skinning };
  }

  private partOfParent(
    { kind, target }: NonNullable<BoneChange["follows"]>,
    outer: Transform | undefined,
  ): Pose | undefined {
    const { bones = [], attachments = [] } = this.parent?.model ?? {};
    const find = (parts: { name: string }[], first: number): number =>
      typeof target === "number" ? target - first : parts.findIndex(({ name }) => name === target);
    const attachment = kind === "attachment" ? attachments[find(attachments, 1)] : undefined;
    const bone = outer?.bones[kind === "bone" ? find(bones, 0) : (attachment?.bone ?? -1)];
    return bone && unscaled(within(bone, attachment ?? ORIGIN));
  }
}
