// Builds the mount for one component or prop entry of a vehicle: its place, model and lights.
import { outputText } from "../base/budget.js";
import { failure, type Result } from "../base/result.js";
import { AT_ORIGIN } from "../playback/entity.js";
import type { Mount } from "../playback/assembly.js";
import type { Component } from "../resolver/component.js";
import { readEntitySettings } from "../resolver/entity.js";
import type { Entry } from "../resolver/vehicle.js";
import { entityBodySettings } from "./body-settings.js";
import { bodyOf, lightsOf } from "./equipment-parts.js";
import { finiteXyz, partKey, scaleXyz } from "./placement.js";
import type { LoadedModel } from "./asset-table.js";
import type { SceneContext } from "./context.js";

export type MountedEntry = Entry<"Components" | "Props">;

function whyUnknown(entry: Entry<"Components">, component: Component | undefined, notFoundAdvice: string): string {
  if (entry.brokenInherit) return "Its Inherit leads to no entry.";
  if (!entry.component) return "It names no component.";
  const name = `"${outputText(entry.component.value)}"`;
  return component?.base
    ? `The component ${name} is only partly known, as when its base is not found. ${notFoundAdvice}`
    : `The component ${name} is not found. ${notFoundAdvice}`;
}

function labelOf(entry: MountedEntry): string {
  const written =
    entry.kind === "Components" ? entry.component?.value : entry.model?.value.replace(/^.*[\\/]|\.mdl$/gi, "");
  return outputText(written ?? entry.name?.name ?? `${entry.kind} ${entry.index}`);
}

/** `parents` is left empty, since it can be filled only when all of the vehicle's mounts exist. */
export function mountOf(
  context: SceneContext,
  entry: MountedEntry,
  component: Component | undefined,
  car: Result<LoadedModel>,
): Mount {
  const { position, angles, scale, followBone } = entry.placement;
  const source = context.locate(entry.at);
  const mount: Mount = {
    label: labelOf(entry),
    entry: entry.kind === "Components" ? entry.index : undefined,
    source,
    position: finiteXyz(position?.value),
    angles: finiteXyz(angles?.value),
    scale: scaleXyz(scale?.value),
    parents: [],
    followBone: followBone && partKey(followBone.value),
    omissions: [],
  };
  const omitted = (why: string): Mount => ({ ...mount, omissions: [{ what: "All of it", why, source }] });
  if (entry.kind === "Components" && (!component || component.isPartial))
    return omitted(whyUnknown(entry, component, context.table.notFoundAdvice));
  if (entry.onServer?.value && !component?.isVirtual)
    return omitted("Photon 2 spawns nothing for an entry with OnServer.");

  const path = component ? component.model?.name : entry.model?.value;
  const lampModel = component?.isVirtual ? car : path === undefined ? failure("It has no Model.") : context.model(path);
  if (component) {
    const { program, position: index, omissions } = lightsOf(context, component, lampModel, entry.entity);
    mount.label = program.title;
    mount.program = index;
    mount.omissions = omissions;
    // Photon 2 makes no entity for a virtual component, so its entry's position, angles and scale have no effect.
    if (component.isVirtual) return { ...mount, ...AT_ORIGIN, followBone: undefined, isVirtual: true };
  }
  const omit = (why: string): void => void mount.omissions.unshift({ what: "Its model", why, source });
  if (lampModel.ok) {
    const layers = component ? [readEntitySettings(component.data), entry.entity] : [entry.entity];
    mount.body = bodyOf(
      context,
      lampModel.value,
      entityBodySettings(lampModel.value.model, context.materials, layers),
      [],
      omit,
    );
  } else omit(lampModel.reason);
  return mount;
}
