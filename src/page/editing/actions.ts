// What the buttons and keys do to the selected equipment.
import { add, cross, dot, rotate, scale, subtract, type Xyz } from "../../geometry/geometry.js";
import type { EditRequest } from "../../playback/edit-requests.js";
import { isOnCentre, leftOf } from "../../playback/fitting/mirror.js";
import { centredPose } from "../../playback/fitting/place.js";
import { assembly } from "../state.js";
import { mountsText, startMove } from "./moves.js";
import { carAround, partAt, sitOnSurface } from "./picture/fit.js";
import { isMovable, nose, placeAt, placeOf, poseOf, selected, targetOf, twins } from "./state.js";
import { inOrder, refusal, submit } from "./submit.js";

/** The space between a part and its copy, and the least distance between their positions. */
const [COPY_GAP, LEAST_COPY_DISTANCE] = [0.5, 2];

/** An action that makes requests for each selected mount, as one step of undo. */
const forSelection = (verb: string, requestsFor: (mount: number) => EditRequest[]) => (): void =>
  void submit(() => selected.peek().flatMap(requestsFor), { done: () => `${verb} ${mountsText(selected.peek())}` });

/** A copy stands clear of its original and on the same surface: behind what stands, and beside what lies. */
function copyPosition(mount: number): Xyz | undefined {
  const [place, part] = [placeOf(mount), partAt(mount)];
  if (!place || !part) return undefined;
  const { restsOn, front, up, box } = part;
  const direction = restsOn === "feet" ? scale(front, -1) : cross(up, front);
  const distance = Math.max(Math.abs(dot(subtract(box.max, box.min), direction)) + COPY_GAP, LEAST_COPY_DISTANCE);
  return add(place.position, rotate(poseOf(place).axes, scale(direction, distance)));
}

export const duplicate = forSelection("Duplicate", (mount) => [
  { kind: "duplicate", ...targetOf(mount), position: copyPosition(mount) },
]);

export const remove = forSelection("Remove", (mount) => [{ kind: "remove", ...targetOf(mount) }]);

/** A sentence that says why a mount cannot be mirrored. Undefined when it can. */
export function mirrorObstacle(mount: number): string | undefined {
  const place = placeOf(mount);
  if (!place) return "It has no place of its own to mirror.";
  if (twins.value.has(mount)) return "It has a twin on the other side already.";
  return isOnCentre(place.position, nose.value) ? "It is on the centre line, so it has no other side." : undefined;
}

export function mirror(): void {
  inOrder(() => {
    const reasons = selected.peek().map(mirrorObstacle);
    const [reason] = reasons;
    if (reason && reasons.every(Boolean)) refusal.value = { reason };
  });
  forSelection("Mirror", (mount) => (mirrorObstacle(mount) ? [] : [{ kind: "mirror", ...targetOf(mount) }]))();
}

/** Several parts keep their distances, and the middle of the group goes to the centre. A twin does not follow. */
export function centre(): void {
  inOrder(() => {
    const move = startMove(false);
    const left = leftOf(nose.peek());
    const sides = [...move.starts.values()].map(({ position }) => dot(position, left));
    const shift = scale(left, -(Math.min(...sides) + Math.max(...sides)) / 2);
    move.show((start, mount) => {
      const part = move.mounts.length === 1 && partAt(mount);
      if (!part) return { ...start, position: add(start.position, shift) };
      return placeAt(centredPose(part, poseOf(start), carAround([mount])), start.scale);
    });
    void move.finish("Centre");
  });
}

export function sit(): void {
  inOrder(() => {
    if (!selected.peek().some(isMovable)) return;
    const move = startMove();
    const places = new Map([...move.starts].map(([mount, start]) => [mount, sitOnSurface(mount, start)]));
    if (move.mounts.every((mount) => !places.get(mount))) {
      const reason = assembly.peek().car
        ? "There is no surface under or behind it. Drag it onto the car instead."
        : "The car's model is not found, so there is no surface to sit on.";
      refusal.value = { reason };
      return;
    }
    move.show((start, mount) => places.get(mount) ?? start);
    void move.finish("Seat");
  });
}
