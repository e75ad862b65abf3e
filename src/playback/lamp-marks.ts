// The lamps that an editor highlights in the preview, as plain data that can be sent to the page.
import type { Appearance } from "./animation.js";
import type { LampId, RenderState } from "./render-state.js";
import type { ProgramElement } from "./light-program.js";
import type { Mount, Assembly } from "./assembly.js";

/** The colour and intensity that a marked lamp shows in place of the playing pattern. */
export type Highlight = Pick<Appearance, "colour" | "intensity">;

/** Some elements of one component, or of one component entry of a vehicle. */
export interface LampMark {
  /** The `Assembly.name` of the component or vehicle. */
  readonly assembly: string;
  /** The `Mount.entry` of the vehicle's entry. Absent for a component by itself. */
  readonly entry?: number;
  /** The `Light.index` of each element, in ascending order. */
  readonly elements: readonly number[];
  /** In the order of `elements`. */
  readonly highlights: readonly Highlight[];
}

/** Undefined for a lamp that is not marked. */
export function highlightOf(
  marks: readonly LampMark[],
  light: ProgramElement,
  mount: Mount,
  assembly: Assembly,
): Highlight | undefined {
  const mark = marks.find((one) => one.assembly === assembly.name && one.entry === mount.entry);
  return mark?.highlights[mark.elements.indexOf(light.index)];
}

/** A marked lamp without a highlight is only outlined. */
export interface MarkedLamp extends LampId {
  highlight: Highlight | undefined;
}

export function withHighlights(renderState: RenderState, marked: readonly MarkedLamp[]): RenderState {
  const lamps = renderState.lamps.map((lamp) => {
    const highlight = marked.find(({ mount, light }) => mount === lamp.mount && light === lamp.light)?.highlight;
    return highlight ? { ...lamp, appearance: { ...lamp.appearance, ...highlight } } : lamp;
  });
  return { ...renderState, lamps };
}
