// What the user or the editor has picked out: the pinned lamp, the pinned surface, and outlined lamps.
import { batch, computed, signal } from "@preact/signals";
import type { MarkedLamp } from "../playback/lamp-marks.js";
import type { LampId } from "../playback/render-state.js";
import { scrollToSoon } from "./controls/scroll.js";
import type { LampTest, Page } from "./page.js";
import { assembly, assemblyName, data, player, view } from "./state.js";
import { mountNames, pinnedLamp, pinOf, programOf } from "./view.js";

/** A material slot of one of `RenderState.bodies`. */
export interface SlotId {
  body: number;
  slot: number;
}

export const hostListeners: Pick<Page, "onPin"> = { onPin: undefined };
export const hostMarks = signal<LampTest | undefined>(undefined);
/** The element numbers of the group that the user is pointing at. */
export const groupMarks = signal<readonly number[]>([]);

export const lampKey = ({ mount, light }: LampId): string => `${mount}-${light}`;

export const markedLamps = computed(() =>
  player.value.components.flatMap(({ mount, program }): MarkedLamp[] => {
    const mounted = assembly.value.mounts[mount];
    return program.lights.flatMap((light, i) => {
      const highlight = mounted && hostMarks.value?.(light, mounted, assembly.value);
      return highlight || groupMarks.value.includes(light.index) ? { mount, light: i, highlight } : [];
    });
  }),
);

/** Undefined also while the lamp's equipment is not chosen. */
export const pinned = computed(() => {
  const lamp = pinnedLamp(data.value, assembly.value, view.pin.value);
  return lamp && player.value.selection.mounts.includes(lamp.mount) ? lamp : undefined;
});

/** The pinned slot, by names, so that it outlasts a change to the file. */
const slotPin = signal<{ assembly: string; body: string | number | undefined; slot: number } | undefined>(undefined);

/** Each body is known by its mount's name. The car and its wheels have no mount, and are known by their index. */
const bodyNames = computed(() => {
  const names = mountNames(assembly.value);
  return player.value.renderState().bodies.map(({ mount }, i) => names[mount ?? -1] ?? i);
});

export const pinnedSlot = computed((): SlotId | undefined => {
  const pin = slotPin.value;
  if (pin?.assembly !== assemblyName.value) return undefined;
  const body = bodyNames.value.findIndex((name) => name === pin.body);
  return body < 0 ? undefined : { body, slot: pin.slot };
});

/** Pins a lamp, a slot, both or neither. */
export function pin(lamp: LampId | undefined, slot?: SlotId): void {
  batch(() => {
    view.pin.value = lamp && pinOf(data.value, assembly.value, lamp);
    slotPin.value = slot && { assembly: assemblyName.value, body: bodyNames.value[slot.body], slot: slot.slot };
  });
}

/** Pins as `pin` does, brings the details into view, and tells the host which lamp was chosen. */
export function choose(lamp: LampId | undefined, slot?: SlotId): void {
  pin(lamp, slot);
  scrollToSoon(".inspector");
  const source = lamp && programOf(data.value, assembly.value, lamp.mount)?.lights[lamp.light]?.sourceLine;
  if (source) hostListeners.onPin?.(source);
}
