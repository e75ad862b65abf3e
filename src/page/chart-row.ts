// One lamp's row on the chart. Its bars are created only when the row is scrolled into view.
import { OFF } from "../photon/classes.js";
import type { LampId } from "../playback/render-state.js";
import type { ProgramElement } from "../playback/light-program.js";
import { fill, html, set, setText } from "./dom.js";
import type { Run } from "./runs.js";

const UNLIT = "#4a5365";
const CHARACTER_PIXELS = 7.5;
const MOST_TOLD = 12;

/** Black or white, whichever has more contrast with a colour (WCAG 2). */
function inkOn(colour: string): string {
  const [r = 0, g = 0, b = 0] = [1, 3, 5].map(
    (at) => ((parseInt(colour.slice(at, at + 2), 16) / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * r + 0.7152 * g + 0.0722 * b > 0.179 ? "#000000" : "#ffffff";
}

/** The stretch of time that the chart shows. */
export interface TimeWindow {
  start: number;
  seconds: number;
}

export class ChartRow {
  readonly element: HTMLElement;
  runs: readonly Run[] = [];
  private drawn: { runs: readonly Run[]; pixels: number } | undefined;
  private readonly state = html("b");
  private readonly lane = html("div", { class: "lane", "aria-hidden": "true" });

  constructor(
    readonly lamp: LampId,
    private readonly light: ProgramElement,
    private readonly owner: string,
  ) {
    const { index, className, template, subject } = light;
    this.element = html(
      "div",
      { class: "row", role: "option", id: `lamp-${lamp.mount}-${lamp.light}`, "data-element": index },
      html("span", { title: `${className} ${template} ${subject}` }, `${index} ${template}`),
      this.state,
      this.lane,
    );
  }

  get isInUse(): boolean {
    return this.runs.some(({ state }) => state !== OFF && state !== this.light.rest);
  }

  showState(state: string, isMarked: boolean, isPinned: boolean): void {
    set(this.element, { "data-state": state, "data-marked": isMarked, "aria-selected": String(isPinned) });
    setText(this.state, state);
  }

  drawBars({ start, seconds }: TimeWindow, pixels: number): void {
    const { runs, light, owner } = this;
    if (this.drawn?.runs === runs && this.drawn.pixels === pixels) return;
    this.drawn = { runs, pixels };
    const told = runs.slice(0, MOST_TOLD).map(({ state, from }) => `${state} from ${from.toFixed(2)} s`);
    const more = runs.length > MOST_TOLD ? ", and so on" : "";
    set(this.element, {
      "aria-label": `Element ${light.index}, ${light.template}${owner && `, ${owner}`}: ${told.join(", ")}${more}`,
    });
    const bars = runs
      .filter(({ state }) => state !== OFF)
      .map(({ state, colour, intensity, from, to }) => {
        const share = (to - from) / seconds;
        const bar = html(
          "i",
          { title: state },
          state.slice(0, Math.floor(Math.max(share * pixels - 1, 0) / CHARACTER_PIXELS)),
        );
        const background = intensity > 0 && !state.endsWith(OFF) ? colour : UNLIT;
        const left = `${(100 * (from - start)) / seconds}%`;
        Object.assign(bar.style, { left, width: `${100 * share}%`, background, color: inkOn(background) });
        return bar;
      });
    fill(this.lane, bars);
  }
}
