// The car, a component or a prop in the preview: its transform, its bones, and which parts of its model show.
import { add, axesOf, compose, scale as times, type Xyz } from "../geometry/geometry.js";
import { inverse, ONE, ORIGIN, type Pose, poseAt, scaled, unscaled, within, ZERO } from "../geometry/pose.js";
import { type PoseControl, poseSkeleton } from "../geometry/skeleton-pose.js";
import { colourOf, partsOf } from "./paint.js";
import type { PosedBody } from "./render-state.js";
import type { BodySettings, BoneChange, Mount } from "./assembly.js";
import type { SceneModel } from "./model.js";

/** An angle that a Bone element gives to a bone. */
export interface BoneTurn {
  bone: number;
  /** Pitch, yaw or roll. */
  axis: number;
  degrees: number;
}

/**
 * An entity's place in the assembly. The same object is returned until something moves, so callers compare by
 * identity.
 */
export interface Transform {
  /** Excludes the entity's scale, which attached entities do not inherit. */
  pose: Pose;
  bones: Pose[];
  /** For each bone, the transform from a stored vertex to its posed position. */
  skinning: Pose[];
}

export type Placement = Pick<Mount, "position" | "angles" | "scale" | "followBone">;

/** Where a mount stands, in the car's frame. */
export type Place = Pick<Mount, "position" | "angles" | "scale">;

export const AT_ORIGIN: Placement = { position: ZERO, angles: ZERO, scale: ONE };

export class Entity {
  readonly bodyGroups: ReadonlyMap<number, number>;
  readonly parts: PosedBody["parts"];
  readonly colour: PosedBody["colour"];
  /** The angles that Bone elements currently set. */
  turns: BoneTurn[] = [];
  /** What Pose and Sequence elements currently set. */
  controls: PoseControl[] = [];
  private readonly poseParameters: readonly PoseControl[];
  private readonly changes: ReadonlyMap<number, BoneChange>;
  private movedTo: Place | undefined;
  private last: { key: string; outer: Transform | undefined; transform: Transform | undefined } | undefined;

  constructor(
    private readonly written: Placement,
    private readonly parent: Entity | undefined,
    readonly model: SceneModel | undefined,
    layers: readonly BodySettings[],
  ) {
    this.bodyGroups = new Map(layers.flatMap(({ bodyGroups }) => bodyGroups));
    this.poseParameters = layers.flatMap(({ poseParameters = [] }) => poseParameters);
    this.changes = new Map(layers.flatMap(({ bones }) => bones.map((change) => [change.bone, change])));
    this.parts = partsOf(model, this.bodyGroups, layers);
    this.colour = colourOf(layers);
  }

  get placement(): Placement {
    return this.movedTo ?? this.written;
  }

  /** Stands the entity at a place, whatever it is attached to. Without one it goes back to where it is written. */
  moveTo(place: Place | undefined): void {
    if (place !== this.movedTo) [this.movedTo, this.last] = [place, undefined];
  }

  /** Undefined when the entity follows a bone of a model that is missing. */
  transform(): Transform | undefined {
    const outer = this.parent?.transform();
    const key = JSON.stringify([this.turns, this.controls]);
    if (this.last?.key !== key || this.last.outer !== outer)
      this.last = { key, outer, transform: this.computeTransform(outer) };
    return this.last.transform;
  }

  private computeTransform(outer: Transform | undefined): Transform | undefined {
    const { position, angles, scale, followBone } = this.placement;
    if (this.parent && (!outer || (followBone !== undefined && !this.parent.model))) return undefined;
    const followed =
      followBone === undefined ? undefined : this.partOfParent({ kind: "bone", target: followBone }, outer);
    const base = this.movedTo ? ORIGIN : (followed ?? outer?.pose ?? ORIGIN);
    const pose = within(base, poseAt(position, angles));
    const scaledPose = scaled(pose, scale);

    const bones: Pose[] = [];
    const controls = [...this.poseParameters, ...this.controls];
    const animated = this.model?.skeleton && controls.length > 0 ? poseSkeleton(this.model.skeleton, controls) : [];
    const skinning = (this.model?.bones ?? []).map((standing, i) => {
      const rest = animated[i] ?? standing;
      const { position: shift = ZERO, angles: set = ZERO, scale: size = ONE, follows } = this.changes.get(i) ?? {};
      const turned: Xyz = [...set];
      for (const { bone, axis, degrees } of this.turns) if (bone === i) turned[axis] = degrees;
      const target = follows && this.followedBy(i, follows, outer);
      // Photon 2 moves a following bone by the offset of its target from the entity.
      const change = target
        ? within(inverse(pose), within(target, poseAt(times(shift, this.parentScale), turned)))
        : undefined;
      const own = {
        position: add(rest.position, change?.position ?? (follows ? ZERO : shift)),
        axes: compose(rest.axes, change?.axes ?? axesOf(follows ? ZERO : turned)),
      };
      const bone = within(bones[standing.parent] ?? scaledPose, own);
      bones.push(bone);
      // Child bones do not inherit scale. A bone that follows part of a missing model is scaled to zero to hide it.
      const shown = follows ? (this.parent?.model ? ONE : ZERO) : size;
      return within(scaled(bone, shown), inverse(this.model?.bindPose[i] ?? ORIGIN));
    });
    return { pose, bones, skinning };
  }

  /** The parent's Scale when that is one number. The game does not count a Vector as the model's scale. */
  private get parentScale(): number {
    const [x, y, z] = this.parent?.placement.scale ?? ONE;
    return x === y && y === z ? x : 1;
  }

  /** Photon 2 checks that the bone named by `Follow.Bone` exists, but then reads the one with the follower's number. */
  private followedBy(
    bone: number,
    follows: NonNullable<BoneChange["follows"]>,
    outer: Transform | undefined,
  ): Pose | undefined {
    if (follows.kind === "attachment") return this.partOfParent(follows, outer);
    const isUnknown = typeof follows.target === "string" && !this.partOfParent(follows, outer);
    return isUnknown ? undefined : this.partOfParent({ kind: "bone", target: bone }, outer);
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
