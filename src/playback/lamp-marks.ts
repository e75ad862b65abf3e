// The lamps that an editor highlights in the preview, as plain data that can be sent to the page.
import type { Appearance } from "./animation.js";
import type { LampId, RenderState } from "./render-state.js";
import type { Light } from "./light-program.js";
import type { Mount, Assembly } from "./preview-data.js";

/** The colour and intensity that a marked lamp shows in place of the playing pattern. */
export type Shine = Pick<Appearance, "colour" | "intensity">;

/** Some elements of one component, or of one component entry of a vehicle. */
export interface LampMark {
  /** The `Assembly.name` of the component or vehicle. */
  readonly rig: string;
  /** The `Mount.entry` of the vehicle's entry. Absent for a component by itself. */
  readonly entry?: number;
  /** The `Light.index` of each element, in ascending order. */
  readonly elements: readonly number[];
  /** In the order of `elements`. */
  readonly shines: readonly Shine[];
}

/** Undefined for a lamp that is not marked. */
export function highlightOf(
  marks: readonly LampMark[],
  light: Light,
  mount: Mount,
  assembly: Assembly,
): Shine | undefined {
  const mark = marks.find((one) => one.rig === assembly.name && one.entry === mount.entry);
  return mark?.shines[mark.elements.indexOf(light.index)];
}

/** A marked lamp without a highlight is only outlined. */
export interface MarkedLamp extends LampId {
  highlight: Shine | undefined;
}

export function withHighlights(renderState: RenderState, marked: readonly MarkedLamp[]): RenderState {
  const lamps = renderState.lamps.map((lamp) => {
    const highlight = marked.find(({ mount, light }) => mount === lamp.mount && light === lamp.light)?.highlight;
    return highlight ? { ...lamp, appearance: { ...lamp.appearance, ...highlight } } : lamp;
  });
  return { ...renderState, lamps };
}
