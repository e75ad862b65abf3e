// The chart of lamps against time. It shows the pattern without motion, and lets the keyboard reach each lamp.
import { TICKS_PER_SECOND } from "../photon/channels.js";
import { OFF } from "../photon/classes.js";
import type { LampId } from "../playback/render-state.js";
import type { ComponentPlayer, AssemblyPlayer } from "../playback/assembly-player.js";
import { ChartRow, type TimeWindow } from "./chart-row.js";
import { button, fill, html, onKey, placeAfter, set } from "./dom.js";
import { mountText } from "./notes.js";
import { runsOf } from "./runs.js";
import { TimeAxis } from "./time-axis.js";

const [SHORTEST_SECONDS, LONGEST_SECONDS] = [2, 4];
/** A tick needs about this many pixels to be told from the next. */
const TICK_PIXELS = 5;
const ROWS_IN_A_PAGE = 8;

export interface ChartListener {
  step(ticks: number): void;
  /** `isChosen` is false while the arrow keys only pass over the lamp. */
  pin(lamp: LampId, isChosen: boolean): void;
}

const drawnLamps = ({ program }: ComponentPlayer): number => program.lights.filter(({ shape }) => shape).length;
const keyOf = ({ mount, light }: LampId): string => `${mount} ${light}`;

export class Chart {
  readonly element: HTMLElement;
  private readonly axis: TimeAxis;
  private readonly list = html("div", {
    id: "lamps",
    role: "listbox",
    tabindex: 0,
    "aria-label": "Lamps",
    "aria-describedby": "details",
  });
  private readonly showsAll = html("input", { type: "checkbox", id: "all-lamps" });
  private readonly sight = new IntersectionObserver((entries) => this.notice(entries), {
    root: this.list,
    rootMargin: "200px",
  });
  private readonly inSight = new Set<Element>();
  private groups: { element: HTMLElement; rows: ChartRow[] }[] = [];
  private rows: ChartRow[] = [];
  private pinned: ChartRow | undefined;
  /** The chart's own player, which runs ahead of the player that the 3D view follows. */
  private ahead: AssemblyPlayer | undefined;
  private span: TimeWindow = { start: 0, seconds: SHORTEST_SECONDS };
  private isStale = true;
  private pixels = 0;

  constructor(private readonly listener: ChartListener) {
    this.axis = new TimeAxis((ticks) => listener.step(ticks));
    const turn = (label: string, way: number): HTMLElement =>
      button(label, () => listener.step(way * this.span.seconds * TICKS_PER_SECOND));
    const plot = html(
      "div",
      { class: "plot" },
      this.axis.element,
      this.list,
      html("div", { class: "track" }, this.axis.playhead),
    );
    const filter = html("label", {}, this.showsAll, " Idle lamps too");
    const heading = html(
      "div",
      { class: "heading" },
      html("h2", {}, "Chart"),
      filter,
      turn("Earlier", -1),
      turn("Later", 1),
    );
    this.element = html("section", { class: "chart" }, heading, plot);
    this.axis.followPointer(plot);
    this.showsAll.addEventListener("change", () => this.filter());
    onKey(this.list, (key) => this.move(key));
    new ResizeObserver(() => {
      this.pixels = this.axis.element.clientWidth;
      this.drawBars();
    }).observe(this.axis.element);
  }

  /** Makes a row for each lamp. The largest component, which is mostly the lightbar, comes first. */
  build({ components, selection: { assembly } }: AssemblyPlayer): void {
    const { scrollTop } = this.list;
    this.sight.disconnect();
    this.inSight.clear();
    this.groups = components
      .toSorted((a, b) => drawnLamps(b) - drawnLamps(a))
      .map(({ mount, program }) => {
        const mounted = assembly.mounts[mount];
        const owner = mounted && assembly.kind === "vehicle" ? mountText(mounted) : "";
        const rows = program.lights.map((light, i) => new ChartRow({ mount, light: i }, light, owner));
        const title = owner && html("div", { class: "owner", "aria-hidden": "true" }, owner);
        return {
          rows,
          element: html(
            "div",
            { role: "group", "aria-label": owner || program.title },
            title,
            rows.map(({ element }) => element),
          ),
        };
      });
    this.rows = this.groups.flatMap(({ rows }) => rows);
    for (const { element, lamp } of this.rows) {
      this.sight.observe(element);
      element.addEventListener("click", () => this.listener.pin(lamp, true));
    }
    fill(
      this.list,
      this.groups.map(({ element }) => element),
    );
    this.list.scrollTop = scrollTop;
  }

  restart(ahead: AssemblyPlayer): void {
    [this.ahead, this.isStale] = [ahead, true];
  }

  draw(player: AssemblyPlayer, time: number, marked: readonly LampId[], pin: LampId | undefined): void {
    const { start, seconds } = this.span;
    const isNew = this.isStale || time < start || time >= start + seconds;
    if (isNew && this.ahead) this.sample(this.ahead, time);
    this.axis.draw(this.span, time);

    const [lights, marks, before] = [player.lights(), new Set(marked.map(keyOf)), this.pinned];
    this.pinned = pin && this.rows.find(({ lamp }) => lamp.mount === pin.mount && lamp.light === pin.light);
    for (const row of this.rows) {
      const state = lights.get(row.lamp.mount)?.appearances[row.lamp.light]?.state ?? OFF;
      row.showState(state, marks.size > 0 && marks.has(keyOf(row.lamp)), row === this.pinned);
    }
    if (isNew || this.pinned !== before) this.filter();
    if (this.pinned !== before) this.revealPinned();
  }

  private sample(ahead: AssemblyPlayer, time: number): void {
    const fitting = Math.floor(this.axis.element.clientWidth / (TICK_PIXELS * TICKS_PER_SECOND));
    const seconds = Math.max(Math.min(Math.ceil(ahead.cycleSeconds), LONGEST_SECONDS, fitting), SHORTEST_SECONDS);
    [this.span, this.isStale] = [{ start: Math.floor(time / seconds) * seconds, seconds }, false];
    const runs = runsOf(ahead, this.span.start, seconds);
    for (const row of this.rows) row.runs = runs.get(row.lamp.mount)?.[row.lamp.light] ?? [];
    this.drawBars();
  }

  /** Lamps that do nothing in the time on show are left out, unless all are idle. */
  private filter(): void {
    const keepsAll = this.showsAll.checked || !this.rows.some(({ isInUse }) => isInUse);
    for (const row of this.rows) row.element.hidden = !keepsAll && !row.isInUse && row !== this.pinned;
    for (const { element, rows } of this.groups) element.hidden = rows.every((row) => row.element.hidden);
  }

  private notice(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries) this.inSight[isIntersecting ? "add" : "delete"](target);
    this.drawBars();
  }

  private drawBars(): void {
    for (const row of this.rows) if (this.inSight.has(row.element)) row.drawBars(this.span, this.pixels);
  }

  /** Scrolls the list alone, so that a click in the picture does not move a phone's switches away. */
  private revealPinned(): void {
    set(this.list, { "aria-activedescendant": this.pinned?.element.id });
    if (!this.pinned) return;
    this.pinned.drawBars(this.span, this.pixels);
    const [row, list] = [this.pinned.element.getBoundingClientRect(), this.list.getBoundingClientRect()];
    this.list.scrollTop += Math.min(row.top - row.height - list.top, 0) + Math.max(row.bottom - list.bottom, 0);
  }

  private move(key: string): boolean {
    const shown = this.rows.filter(({ element }) => !element.hidden);
    const place = shown.findIndex((row) => row === this.pinned);
    const isChosen = key === "Enter" || key === " ";
    const jump = isChosen ? 0 : key === "PageDown" ? ROWS_IN_A_PAGE : key === "PageUp" ? -ROWS_IN_A_PAGE : undefined;
    const row =
      shown[
        jump === undefined
          ? (placeAfter(key, place, shown.length) ?? -1)
          : Math.min(Math.max(place + jump, 0), shown.length - 1)
      ];
    if (row) this.listener.pin(row.lamp, isChosen);
    return row !== undefined;
  }
}
