// Builds the wheels of a car whose model has none of its own.
import { HULL_END, hullSize } from "../assets/hull.js";
import { outputText } from "../base/budget.js";
import { type Result, valueOf } from "../base/result.js";
import type { Wheel } from "../loader/wheels.js";
import type { CarPart } from "../playback/assembly.js";
import { noSettings } from "./body-settings.js";
import type { SceneContext } from "./context.js";
import { bodyOf } from "./equipment-parts.js";
import { scaleXyz } from "./placement.js";
import { loadModel } from "./model-assets.js";

/** `omit` is called once for each reason why something is not drawn. */
export function wheelsOf(context: SceneContext, wheels: Result<Wheel[]>, omit: (why: string) => void): CarPart[] {
  const reasons = new Set(wheels.ok ? [] : [wheels.reason]);
  const parts = (valueOf(wheels) ?? []).flatMap(({ model, position, angles, size, radius }): CarPart | [] => {
    const loaded = context.load(loadModel, model);
    const header = loaded.ok ? context.assets.bytes(loaded.value.path, HULL_END) : undefined;
    const hull = header?.ok ? hullSize(header.value) : undefined;
    if (!loaded.ok || !hull) {
      reasons.add(loaded.ok ? `The model "${outputText(model)}" does not state its size.` : loaded.reason);
      return [];
    }
    const [x, y, z] = hull;
    const scale = scaleXyz(size ? [size[0] / x, size[1] / y, size[2] / z] : radius && (2 * radius) / z);
    const body = bodyOf(context, loaded.value, noSettings(), [], (why) => void reasons.add(why));
    return { body, position, angles, scale };
  });
  for (const why of reasons) omit(why);
  return parts;
}
