// Lamps that an editor points at, as plain data that can be sent to the page.
import type { Appearance } from "./animation.js";
import type { LampId, RenderState } from "./render-state.js";
import type { Light } from "./light-program.js";
import type { Mount, Assembly } from "./preview-data.js";

/** What a marked lamp shows, whatever plays. */
export type Shine = Pick<Appearance, "colour" | "intensity">;

/** Some elements of one component, or of one component entry of a vehicle. */
export interface LampMark {
  /** As `Rig.name`. */
  readonly rig: string;
  /** As `Mount.entry`. Absent in a component's rig. */
  readonly entry?: number;
  /** As `Light.index`, in ascending order. */
  readonly elements: readonly number[];
  /** One for each of the elements. */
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

/** Without a shine it is only outlined. */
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
