// Keeps the address in step with the view, and finds what a link names that the page does not have.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { OFF } from "../photon/classes.js";
import type { PreviewData } from "../playback/preview-data.js";
import { type Link, readAddress, writeAddress } from "./address.js";
import { isPlaying, pause } from "./clock.js";
import { assemblyName, changeView, currentView, data, settings, timeOfDay, view } from "./state.js";
import { switchesOf } from "./switches.js";
import { assemblyOf, categoryNames, pinnedLamp, selectionNames, settingsOf, soleProgram, type View } from "./view.js";

/** Browsers refuse an address that changes many times a second. */
const WRITE_MILLISECONDS = 350;

/** The link that was followed last, until everything in it has been found, or the user closes its notice or moves on. */
export const followedLink = signal<Link | undefined>(undefined);

/** A sentence for each name in a view that the data does not have. */
function unknownNames(all: PreviewData, linked: View): string[] {
  const { rig, modes, equipment, bodyGroups, alone, pin } = linked;
  const [name, assembly] = assemblyOf(all, rig);
  if (rig !== undefined && rig !== name) return [`There is no vehicle or component "${rig}", so "${name}" is shown.`];
  const found: string[] = [];
  // Modes are kept from one assembly to the next, so any program in the page may have them.
  const switches = switchesOf(Object.values(all.programs), assembly);
  for (const [channel, mode] of modes) {
    const known = switches.find((one) => one.channel === channel)?.modes;
    if (![OFF, ...(known ?? []).map(([one]) => one)].some((one) => one.toUpperCase() === mode.toUpperCase()))
      found.push(known ? `The channel "${channel}" has no mode "${mode}".` : `There is no channel "${channel}".`);
  }
  for (const [category, option] of equipment) {
    const known = assembly.categories[categoryNames(assembly).indexOf(category)];
    if (!known) found.push(`There is no equipment category "${category}".`);
    else if (!selectionNames(known).includes(option)) found.push(`"${category}" has no option "${option}".`);
  }
  for (const [group, option] of bodyGroups) {
    const known = soleProgram(all, assembly)?.bodyGroups.find((one) => one.name === group);
    if (!known) found.push(`There is no body group "${group}".`);
    else if (!known.options.some(([one]) => one === option)) found.push(`"${group}" has no option ${option}.`);
  }
  if (alone && !settingsOf(all, assembly, linked).alone)
    found.push(`There is no sequence "${alone.sequence}" in a segment "${alone.segment}".`);
  if (pin && !pinnedLamp(all, assembly, pin)) found.push(`There is no lamp ${pin.element} in "${pin.mount}".`);
  return found;
}

/** Undefined while there is no link to check, or no data to check it against. */
export const linkFaults = computed(() => {
  const link = followedLink.value;
  if (!link || data.value.assemblies.length === 0) return undefined;
  return [...unknownNames(data.value, link.view), ...link.unreadable.map((field) => `"${field}" cannot be read.`)];
});

function followAddress(): void {
  const link = readAddress();
  batch(() => {
    pause();
    changeView(link.view);
    followedLink.value = link;
  });
}

export function startAddress(): void {
  followAddress();
  addEventListener("hashchange", followAddress);
  effect(() => {
    const link = followedLink.value;
    const hasLeft = link && assemblyOf(data.value, link.view.rig)[0] !== assemblyName.value;
    if (hasLeft || linkFaults.value?.length === 0) followedLink.value = undefined;
  });

  let timer: number | undefined;
  const write = (): void => {
    clearTimeout(timer);
    timer = undefined;
    writeAddress(untracked(currentView));
  };
  // A choice is written at once. What changes constantly, such as the time or the camera in a drag, waits for the timer.
  const side = computed(() => (typeof view.camera.value === "string" ? view.camera.value : undefined));
  const choices = computed(() => [
    ...[settings, side, timeOfDay, isPlaying].map(({ value }) => value),
    ...[view.rig, view.speed, view.isChartOpen].map(({ value }) => value),
  ]);
  let written = choices.peek();
  effect(() => {
    currentView();
    if (choices.value === written) timer ??= setTimeout(write, WRITE_MILLISECONDS);
    else write();
    written = choices.value;
  });
}
