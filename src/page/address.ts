// The view as the part of an address after "#". Anyone can write one, so nothing in it is trusted.
import { editor, saveState } from "./editor.js";
import type { View } from "./view.js";
import type { CameraPlace, Side } from "./viewer.js";

/** The clock wraps to 0 at this time, which bounds the work of seeking. */
export const LAST_SECOND = 120;

const SIDES: readonly Side[] = ["top", "front", "rear", "left", "right", "corner"];
const MOST_FIELDS = 500;
const FARTHEST = 1e5;
/** Browsers refuse an address that changes many times a second. */
const WRITE_MILLISECONDS = 350;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const encoded = (text: string | number): string =>
  encodeURIComponent(String(text).replace(/\p{Surrogate}/gu, "\uFFFD")).replace(/%2[CF]/g, decodeURIComponent);

function cameraIn(text: string): CameraPlace | undefined {
  const numbers = text.split(",").map(Number);
  const [x = 0, y = 0, z = 0, atX = 0, atY = 0, atZ = 0] = numbers;
  const isSound = numbers.length === 6 && numbers.every((number) => Math.abs(number) <= FARTHEST);
  return isSound && Math.hypot(x - atX, y - atY, z - atZ) > 0.01
    ? { position: [x, y, z], target: [atX, atY, atZ] }
    : undefined;
}

export function readAddress(): View {
  const view: View = { modes: new Map(), equipment: new Map(), bodyGroups: new Map(), camera: "corner", time: 0 };
  const address = editor?.getState()?.address ?? location.hash;
  for (const field of address.slice(1).split("&", MOST_FIELDS)) {
    const [key, name = "", value] = field.split("=").map(decoded);
    if (key === "rig") view.rig = name;
    else if (key === "side") view.camera = SIDES.find((side) => side === name) ?? view.camera;
    else if (key === "camera") view.camera = cameraIn(name) ?? view.camera;
    else if (key === "time") view.time = Number(name) > 0 && Number(name) < LAST_SECOND ? Number(name) : 0;
    else if (value === undefined) continue;
    else if (key === "mode") view.modes.set(name, value);
    else if (key === "equipment") view.equipment.set(name, value);
    else if (key === "body") view.bodyGroups.set(name, Number(value));
    else if (key === "sequence") view.alone = { segment: name, sequence: value };
    else if (key === "lamp") view.pin = { mount: name, element: Number(value) };
  }
  return view;
}

function addressOf({ rig, modes, equipment, bodyGroups, alone, camera, time, pin }: View): string {
  const fields = [
    rig !== undefined && ["rig", rig],
    ...[...modes].map((pair) => ["mode", ...pair]),
    ...[...equipment].map((pair) => ["equipment", ...pair]),
    ...[...bodyGroups].map((pair) => ["body", ...pair]),
    alone && ["sequence", alone.segment, alone.sequence],
    typeof camera === "string"
      ? camera !== "corner" && ["side", camera]
      : ["camera", [...camera.position, ...camera.target].map((number) => Number(number.toFixed(2))).join(",")],
    // Rounded up, so that the start of a tick is not read back as the end of the one before.
    time > 0 && ["time", Math.ceil(time * 1000 - 1e-6) / 1000],
    pin && ["lamp", pin.mount, pin.element],
  ];
  return `#${fields.flatMap((field) => (field ? field.map(encoded).join("=") : [])).join("&")}`;
}

let waiting: number | undefined;

export function writeAddress(view: View): void {
  clearTimeout(waiting);
  waiting = undefined;
  // An editor's webview has no address of its own.
  if (editor) return saveState({ address: addressOf(view) });
  try {
    history.replaceState(null, "", addressOf(view));
  } catch {
    // A browser may refuse, as in a sandboxed frame. The view is still kept in memory.
  }
}

/** Writes the address after a delay, for values that change constantly, such as the camera in a drag. */
export function writeAddressSoon(view: () => View): void {
  waiting ??= setTimeout(() => writeAddress(view()), WRITE_MILLISECONDS);
}
