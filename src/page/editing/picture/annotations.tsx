// What is written over the picture: the arrow that shows which way the selection shines, and the marks of what floats or is buried.
import type { JSX } from "preact";
import type { Vector2 } from "three";
import { add, rotate, scale } from "../../../geometry/geometry.js";
import { middleOf } from "../../../playback/fitting/part-shape.js";
import type { Stage } from "../../three/overlay.js";
import { hovered, selected } from "../state.js";
import { fitMarks, partAt, placedMounts, pointOn } from "./fit.js";
import { pixelOf, unitsPerPixel } from "./projection.js";
import { shownPose } from "./surfaces.js";

/** The arrow reaches beyond the handles, so that it is not taken for one. */
const ARROW_PIXELS = 120;
const MARK_WORDS = { floating: "floats", buried: "buried" };

const at = ({ x, y }: Vector2): string => `translate(${x.toFixed(1)} ${y.toFixed(1)})`;

function annotationOf(stage: Stage, mount: number): JSX.Element | null {
  const [part, pose, mark] = [partAt(mount), shownPose(mount), fitMarks.value.get(mount)];
  const middle = part && pose && pointOn(pose, middleOf(part.box));
  const from = middle && pixelOf(stage, middle);
  if (!part || !pose || !middle || !from) return null;
  const isSelected = selected.value.includes(mount);
  const shines = isSelected && part.shines && rotate(pose.axes, part.shines);
  const to = shines && pixelOf(stage, add(middle, scale(shines, ARROW_PIXELS * unitsPerPixel(stage, middle))));
  const arrow = to && to.sub(from);
  return (
    <g key={mount} data-mount={mount} transform={at(from)}>
      {arrow && arrow.length() > 20 && (
        <g class="shines">
          <g transform={`rotate(${(arrow.angle() * 180) / Math.PI})`}>
            <path d={`M14 -1.5 H${arrow.length() - 12} v-5 l12 6.5 l-12 6.5 v-5 H14 z`} />
          </g>
          <text transform={at(arrow.clone().setLength(arrow.length() + 20))}>light</text>
        </g>
      )}
      {mark && (
        <g class={`fit-mark ${mark}`}>
          <circle r="7" />
          <path d={mark === "floating" ? "M-3.5 2 h7 l-3.5 -6 z" : "M-3.5 -2 h7 l-3.5 6 z"} />
          {(isSelected || hovered.value === mount) && <text y="20">{MARK_WORDS[mark]}</text>}
        </g>
      )}
    </g>
  );
}

/** `handles` is where the handles are. The picture draws this anew with each of its frames. */
export function annotations(stage: Stage, handles: Vector2 | undefined): JSX.Element {
  return (
    <svg class="annotations" aria-hidden="true">
      {placedMounts.value.map((mount) => annotationOf(stage, mount))}
      {handles && <circle class="handle-centre" r="4" transform={at(handles)} />}
    </svg>
  );
}
