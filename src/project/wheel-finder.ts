// Finds the wheels of a car that is a scripted entity. Only a preview asks for them.
import { memoized } from "../base/budget.js";
import type { Result } from "../base/result.js";
import { lowerCase } from "../base/text.js";
import type { ListedCar } from "../loader/cars.js";
import { type EntityFile, readWheels, type Wheel } from "../loader/wheels.js";
import type { Addon } from "./addon.js";
import { carIncludeResolverOf, isClassName, uncharged } from "./car-finder.js";
import type { Project } from "./project.js";

function entityFileOf(from: Addon, name: string): EntityFile | undefined {
  if (!isClassName(name)) return undefined;
  for (const addon of from.searchOrder)
    for (const ending of [".lua", "/init.lua", "/shared.lua"]) {
      const source = addon.store.source(`lua/entities/${lowerCase(name)}${ending}`);
      if (source) return { source, includeResolver: carIncludeResolverOf(addon) };
    }
  return undefined;
}

export const wheelFinderIn = memoized(({ projectCache: { cache } }: Project) => {
  const ofClass = memoized((addon: Addon) =>
    cache.memo((className: string) => uncharged(() => readWheels(className, (name) => entityFileOf(addon, name)))),
  );
  return (addon: Addon, car: ListedCar | undefined): Result<Wheel[]> =>
    car?.kind === "scripted" ? ofClass(addon)(car.className ?? car.name) : { ok: true, value: [] };
});
