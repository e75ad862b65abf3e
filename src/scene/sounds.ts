// Gives the Sound elements of an assembly their recordings, and lists those that cannot be played.
import { soundPath } from "../assets/paths.js";
import { outputText, spend } from "../base/budget.js";
import { failure, type Result } from "../base/result.js";
import type { Span } from "../base/source.js";
import { toText } from "../lua/values.js";
import type { Assembly, Mount, Omission } from "../playback/assembly.js";
import type { ElementSound } from "../playback/sound.js";
import type { Component, Element, Name } from "../resolver/component.js";
import { classProperties } from "../resolver/element-properties.js";
import { soundFileOf } from "../resolver/parts.js";
import { sirenNumberOf } from "../resolver/sirens.js";
import { sirenOf, type SirenTones, tonesOf, vehicleSiren } from "../resolver/sound-elements.js";
import type { Vehicle } from "../resolver/vehicle.js";
import type { SceneContext } from "./context.js";
import type { PreviewInput } from "./preview-input.js";
import { withToneLabels } from "./siren-labels.js";
import { SOUND_BYTES, soundAsset } from "./sound-asset.js";
import { fitSound, soundSizes } from "./sound-fit.js";

/** `path` is from an addon's root, in lower case. */
export function loadSound(context: SceneContext, path: string): Result<number> {
  const file = context.file(path, SOUND_BYTES);
  const sound = file.ok ? soundAsset(path, file.value) : file;
  if (!sound.ok) return sound;
  const { value } = sound;
  return context.addScalable("sounds", { ...soundSizes(value), make: (maxBytes) => fitSound(value, maxBytes) });
}

const soundNamed = (context: SceneContext, name: string): Result<number> =>
  name.includes(".")
    ? context.load(loadSound, soundPath(name))
    : failure(`"${outputText(name)}" has no file extension, so it is a sound script, which only the game can play.`);

/** A tone that the siren has replaces the element's own file. */
function fileOf(element: Element, siren: SirenTones | undefined): Name | undefined {
  const tone = classProperties(element, "Sound")?.Tone?.value;
  const sound = tone === undefined ? undefined : siren?.tones.get(tone);
  if (sound) return sound.file;
  const field = soundFileOf(element);
  const name = toText(field?.value);
  return field && name !== undefined ? { name, at: field.at } : undefined;
}

/** Why a speaker that picks a siren by number has none. */
const whyNoSiren = (number: number, vehicle: Vehicle | undefined): string =>
  vehicle
    ? `It plays the vehicle's siren ${number}, and the vehicle has no such siren.`
    : `It plays a vehicle's siren ${number}. Preview a vehicle that uses it.`;

function withSounds(
  context: SceneContext,
  mount: Mount,
  component: Component,
  vehicle: Vehicle | undefined,
): { mount: Mount; siren?: SirenTones } {
  spend(component.parts.elements.size);
  const elements = [...component.parts.elements.values()].filter(({ className }) => className === "Sound");
  if (elements.length === 0) return { mount };
  const omissions = new Map<string, Omission>();
  const omit = (what: string, why: string, at: Span | undefined): void =>
    void omissions.set(why, { what, why, source: at ? context.locate(at) : mount.source });

  const usesTones = elements.some((element) => classProperties(element, "Sound")?.Tone);
  const named = usesTones ? sirenOf(component, vehicle) : undefined;
  const siren = named && tonesOf(named, (name) => context.assets.find("Siren", name));
  const number = sirenNumberOf(component);
  if (usesTones && !named && number !== undefined) omit("Its siren", whyNoSiren(number, vehicle), undefined);
  for (const { name, at } of siren?.missing ?? [])
    omit("Its siren", `The siren "${outputText(name)}" is not found. ${context.notFoundAdvice}`, at);

  const sounds = elements.flatMap((element): ElementSound | [] => {
    const file = fileOf(element, siren);
    const sound = file && soundNamed(context, file.name);
    if (sound && !sound.ok) omit("A sound", sound.reason, file.at);
    return sound?.ok ? { element: element.index, sound: sound.value } : [];
  });
  return { mount: { ...mount, sounds, omissions: [...mount.omissions, ...omissions.values()] }, siren };
}

/** The assembly with the sounds of its mounts, and with its siren modes named after their tones. */
export function addSounds(context: SceneContext, input: PreviewInput, assembly: Assembly): Assembly {
  const vehicle = input.kind === "vehicle" ? input.vehicle : undefined;
  const byEntry = new Map<number | undefined, Component>(
    input.kind === "vehicle"
      ? [...input.components].map(([{ index }, component]) => [index, component])
      : [[undefined, input.component]],
  );
  const speakers: { component: Component; siren: SirenTones }[] = [];
  const mounts = assembly.mounts.map((silent) => {
    const component = silent.program === undefined ? undefined : byEntry.get(silent.entry);
    if (!component) return silent;
    const { mount, siren } = withSounds(context, silent, component, vehicle);
    if (siren) speakers.push({ component, siren });
    return mount;
  });
  const first = vehicle && vehicleSiren(vehicle, 1);
  const mainSiren = first && tonesOf(first, (name) => context.assets.find("Siren", name));
  return { ...assembly, mounts, labels: withToneLabels(assembly.labels, mainSiren, speakers) };
}
