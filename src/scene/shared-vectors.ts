// Photon 2 copies a component's tables for each entry, but not the Vectors and Angles in them. So an option that changes
// one of them in place changes it for every entry, and the last change wins.
import { spend } from "../base/budget.js";
import { combine, type Xyz } from "../geometry/geometry.js";
import type { Component } from "../resolver/component.js";
import { type BoneSetting, readEntitySettings } from "../resolver/entity.js";
import type { Setting } from "../resolver/settings.js";

const KEYS = ["position", "angles", "scale"] as const;

/** Each bone setting after the options, with the one that the component's file wrote for the same bone. */
function bonesBeforeAndAfter({ data, inherited }: Component): [before: BoneSetting | undefined, after: BoneSetting][] {
  const written = new Map(readEntitySettings(inherited).bones.map((setting) => [setting.bone.value, setting]));
  spend(written.size);
  return readEntitySettings(data).bones.map((setting) => [written.get(setting.bone.value), setting]);
}

/** The written Vector or Angle, unless an option has put another in its place, which then has the option's span. */
const sharedValue = (
  before: Setting<number | Xyz> | undefined,
  after: Setting<number | Xyz> | undefined,
): Xyz | undefined =>
  typeof before?.value === "object" && before.at.source === after?.at.source && before.at.start === after.at.start
    ? before.value
    : undefined;

export class SharedVectors {
  /** The final value of each written Vector and Angle, by its identity. */
  private readonly finals = new Map<Xyz, Xyz>();

  /** `components` are those of all of a vehicle's entries, chosen or not, in the order of their numbers. */
  constructor(components: Iterable<Component>) {
    for (const [before, after] of [...components].flatMap(bonesBeforeAndAfter)) {
      for (const key of KEYS) {
        const [written, changed] = [sharedValue(before?.[key], after[key]), after[key]?.value];
        if (!written || typeof changed !== "object") continue;
        const final = this.finals.get(written) ?? written;
        this.finals.set(
          written,
          combine([0, 1, 2], changed, (axis, part) => (part === written[axis] ? (final[axis] ?? part) : part)),
        );
      }
    }
  }

  /** A component's Bones once the options of all entries have run. */
  bonesOf(component: Component): BoneSetting[] {
    return bonesBeforeAndAfter(component).map(([before, after]) => {
      const final = <Key extends (typeof KEYS)[number]>(key: Key): BoneSetting[Key] => {
        const written = sharedValue(before?.[key], after[key]);
        const value = written && this.finals.get(written);
        return value ? { ...after[key], value } : after[key];
      };
      return { ...after, position: final("position"), angles: final("angles"), scale: final("scale") };
    });
  }
}
