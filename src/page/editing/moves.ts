// Moves, turns and scales the selection with its twins. The picture follows at once, and the file when the move ends.
import { combine, length, subtract, type Xyz } from "../../geometry/geometry.js";
import type { PlaceRequest } from "../../playback/edit-requests.js";
import { followTwin } from "../../playback/fitting/mirror.js";
import { assembly } from "../state.js";
import { edit, version } from "./client.js";
import {
  areTwinsLinked,
  isMovable,
  nose,
  parentOf,
  type Place,
  placeAt,
  placeOf,
  poseOf,
  selected,
  shownPlaces,
  targetOf,
  twins,
} from "./state.js";
import { reportEdit } from "./submit.js";

/** One drag, one press of a key, or one typed number. */
export interface Move {
  /** The selected mounts that can move. The last one leads. */
  mounts: readonly number[];
  /** Where they and their linked twins stood when the move began. */
  starts: ReadonlyMap<number, Place>;
  /** Shows each mount at the place that `change` gives for its start. Each call replaces the one before. */
  show(change: (start: Place, mount: number) => Place): void;
  /** Writes what is shown, as one step of undo. A refusal puts the mounts back. */
  finish(verb?: string): Promise<boolean>;
  cancel(): void;
}

const differ = (a: Xyz, b: Xyz): boolean => length(subtract(a, b)) > 1e-6;

/** Names the mounts in the label of a step. */
export const mountsText = (mounts: readonly number[]): string =>
  mounts.length === 1 ? (assembly.peek().mounts[mounts[0] ?? -1]?.label ?? "") : `${mounts.length} parts`;

function requestFor(mount: number, start: Place, end: Place): PlaceRequest[] {
  const [from, to] = [poseOf(start).axes, poseOf(end).axes];
  const changes = {
    ...(differ(start.position, end.position) && { position: end.position }),
    ...((differ(from[0], to[0]) || differ(from[1], to[1])) && { angles: end.angles }),
    ...(differ(start.scale, end.scale) && { scale: new Set(end.scale).size === 1 ? end.scale[0] : end.scale }),
  };
  return Object.keys(changes).length === 0 ? [] : [{ kind: "place", ...targetOf(mount), ...changes }];
}

function twinPlace(twin: Place, before: Place, after: Place): Place {
  const growth = combine(after.scale, before.scale, (to, from) => (from === 0 ? 1 : to / from));
  const scale = differ(twin.scale, before.scale) ? combine(twin.scale, growth, (a, b) => a * b) : after.scale;
  return placeAt(followTwin(poseOf(twin), poseOf(before), poseOf(after), nose.peek()), scale);
}

function depthOf(mount: number): number {
  const chain = new Set<number>();
  for (let link = parentOf(mount); link !== undefined && !chain.has(link); link = parentOf(link)) chain.add(link);
  return chain.size;
}

/** A twin that is itself selected moves with the selection, and not as a mirror. */
export function startMove(areLinked = areTwinsLinked.peek()): Move {
  const mounts = selected.peek().filter(isMovable);
  const seen = version.peek();
  const followers = new Map(
    mounts.flatMap((mount): [number, number][] => {
      const twin = twins.peek().get(mount);
      return areLinked && twin !== undefined && !mounts.includes(twin) ? [[mount, twin]] : [];
    }),
  );
  const starts = new Map(
    [...followers.values(), ...mounts].flatMap((mount): [number, Place][] => {
      const place = placeOf(mount);
      return place ? [[mount, place]] : [];
    }),
  );
  let ends = new Map<number, Place>();
  // A place that a later move has replaced is left for that move to withdraw.
  const withdraw = (): void =>
    void (shownPlaces.value = new Map([...shownPlaces.peek()].filter(([mount, place]) => ends.get(mount) !== place)));

  return {
    mounts,
    starts,
    show(change) {
      ends = new Map();
      for (const [mount, start] of starts) {
        if (!mounts.includes(mount)) continue;
        const [end, twin = -1] = [{ ...change(start, mount) }, followers.get(mount)];
        const twinStart = starts.get(twin);
        ends.set(mount, end);
        if (twinStart) ends.set(twin, twinPlace(twinStart, start, end));
      }
      shownPlaces.value = new Map([...shownPlaces.peek(), ...ends]);
    },
    async finish(verb) {
      // A parent goes first, since moving it afterwards would take its child away from the place that was asked for.
      const edits = [...ends]
        .sort(([a], [b]) => depthOf(a) - depthOf(b))
        .flatMap(([mount, end]) => requestFor(mount, starts.get(mount) ?? end, end));
      const [first] = edits;
      const action = verb ?? (first?.scale !== undefined ? "Scale" : first?.position ? "Move" : "Turn");
      const label = `${action} ${mountsText(mounts)}${mounts.length === 1 && followers.size > 0 ? " and its twin" : ""}`;
      const result = first && (await edit(edits, label, seen));
      withdraw();
      return result ? reportEdit(result, label) : false;
    },
    cancel: withdraw,
  };
}
