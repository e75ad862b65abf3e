// Puts an item of the catalogue on the car.
import { signal } from "@preact/signals";
import { anglesOf } from "../../../geometry/geometry.js";
import type { Mount } from "../../../playback/assembly.js";
import type { EditRequest } from "../../../playback/edit-requests.js";
import { firstPose } from "../../../playback/fitting/first-place.js";
import { partOf } from "../../../playback/fitting/part.js";
import { posedMeshes } from "../../../playback/fitting/posed-meshes.js";
import { meshSurface } from "../../../playback/fitting/surface.js";
import type { PreviewData } from "../../../playback/preview-data.js";
import type { ChoosableKind, SearchItem } from "../../../playback/search-items.js";
import type { AddRequest, ChoicePath } from "../../../playback/structure-requests.js";
import { assembly, data, renderState } from "../../state.js";
import { ask } from "../client.js";
import { editedOption, isCatalogueOpen, layout, nose, selected } from "../state.js";
import { refusal, submit } from "../submit.js";
import { openCatalogue } from "./state.js";

/** The item that is being put on the car. */
export const chosen = signal<SearchItem | undefined>(undefined);

function isSpeaker({ sounds, program }: Mount): boolean {
  const channels = data.value.programs[program ?? -1]?.channels ?? [];
  return sounds !== undefined && channels.some(({ name }) => name.startsWith("Emergency.Siren"));
}

const hasSpeaker = (): boolean => layout.value.placed.some(({ mount }) => isSpeaker(mount));

function selectedSpeaker(): Mount | undefined {
  const mount = assembly.value.mounts[selected.value.at(-1) ?? -1];
  return mount && isSpeaker(mount) ? mount : undefined;
}

/** Says where a choice of this kind goes. */
export function destinationText(kind: ChoosableKind): string {
  if (kind === "siren" && !hasSpeaker()) return "Sets the vehicle's siren. It then needs a speaker.";
  if (kind === "siren") return `Sets the siren of ${selectedSpeaker()?.label ?? "the vehicle"}.`;
  const { category, option, variant } = editedOption.value ?? {};
  const names = [category, option, variant].filter(Boolean);
  return names.length > 0 ? `Adds to ${names.join(" › ")}.` : "Adds to the vehicle, in every option.";
}

/** The category is given by its number, since two may share a name. */
function destination(): ChoicePath | undefined {
  const { categoryIndex, option, variant } = editedOption.value ?? {};
  return categoryIndex === undefined ? undefined : { category: categoryIndex + 1, option, variant };
}

function firstPlace(scene: PreviewData): Pick<AddRequest, "position" | "angles"> {
  const [alone] = scene.assemblies;
  const mount = alone?.mounts[0];
  if (!mount || mount.isVirtual) return {};
  const bodies = renderState.value.bodies.filter((body) => body.mount === undefined);
  const meshes = bodies.flatMap((body) => posedMeshes(data.value, body));
  const car = { nose: nose.value, surface: meshes.length > 0 ? meshSurface(meshes) : undefined };
  const taken = layout.value.placed.flatMap(({ mount, pose }) => (mount.isVirtual ? [] : [pose.position]));
  const { position, axes } = firstPose(partOf(scene, mount, alone.nose), car, taken);
  return { position, angles: anglesOf(axes) };
}

/** A speaker that has no siren of its own needs one in the vehicle's list, so a vehicle without any gets one. */
async function sirenFor(item: SearchItem, scene: PreviewData): Promise<EditRequest[]> {
  if (!item.speaker || scene.assemblies[0]?.mounts[0]?.sounds?.length) return [];
  const siren = await ask("first-siren", {});
  return siren.ok && siren.value !== null ? [{ kind: "siren", siren: siren.value }] : [];
}

async function putOnCar(item: SearchItem): Promise<boolean> {
  const { kind, name } = item;
  const title = item.title ?? name;
  if (kind === "siren")
    return submit(() => [{ kind, siren: name, entry: selectedSpeaker()?.entry }], { done: `Use the siren ${title}` });
  if (kind === "vehicle") return false;
  const scene = await ask("item-scene", { kind, name });
  if (!scene.ok) {
    refusal.value = scene;
    return false;
  }
  const first = await sirenFor(item, scene.value);
  const part = kind === "model" ? { model: name } : { component: name };
  return submit(() => [...first, { kind: "add", ...part, to: destination(), ...firstPlace(scene.value) }], {
    done: `Add ${title}`,
  });
}

/** The catalogue closes once the item is on the car, unless that is a siren which still needs a speaker. */
export async function choose(item: SearchItem): Promise<void> {
  chosen.value = item;
  if (!(await putOnCar(item).finally(() => (chosen.value = undefined)))) return;
  if (item.kind === "siren" && !hasSpeaker()) openCatalogue("component", "speaker");
  else isCatalogueOpen.value = false;
}
