// The play, step and speed controls, and the flash rate, which is shown before anything plays at that rate.
import { TICKS_PER_SECOND } from "../photon/channels.js";
import { SAFE_FLASHES } from "../playback/flash-rate.js";
import { button, choice, html, set, setText } from "./dom.js";

const SPEEDS = [0.05, 0.1, 0.25, 0.5, 1, 2];
/** After the tab was hidden, the clock goes on from where it was instead of catching up. */
const LONGEST_PICTURE = 0.25;

export const tickAt = (time: number): number => Math.floor(time * TICKS_PER_SECOND + 1e-6);

export interface TransportListener {
  pass(seconds: number): void;
  step(ticks: number): void;
  paused(): void;
}

export class Transport {
  readonly element: HTMLElement;
  private isPlaying = false;
  private chosenSpeed: number | undefined;
  private flashes = 0;
  /** The fastest rate that was on show when Play was pressed. */
  private accepted = 0;
  private request = 0;
  private readonly calm = matchMedia("(prefers-reduced-motion: reduce)");
  private readonly toggle = button("Play", () => (this.isPlaying ? this.pause() : this.play()), { id: "play" });
  private readonly clock = html("span", { id: "clock" });
  private readonly rate = html("span", { id: "flash-rate", role: "status" });
  private readonly status = html("span", { id: "play-status", role: "status" });
  private readonly speeds = choice(
    "Speed",
    SPEEDS.map((speed) => html("option", { value: speed }, `${speed}×`)),
    (value) => {
      this.chosenSpeed = Number(value);
      this.showRate(this.flashes);
    },
  );

  constructor(private readonly listener: TransportListener) {
    const step = (label: string, ticks: number, id: string): HTMLElement =>
      button(label, () => listener.step(ticks), { id, title: `One tick ${ticks < 0 ? "back" : "on"}` });
    this.element = html(
      "div",
      { class: "transport" },
      html(
        "div",
        {},
        this.toggle,
        step("Back", -1, "step-back"),
        step("Step", 1, "step"),
        this.speeds.field,
        this.clock,
      ),
      html("div", {}, this.rate, this.status),
    );
    document.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") this.pause("Paused by Escape.");
    });
    this.calm.addEventListener("change", () => this.showRate(this.flashes));
    this.showStatus("Paused. Escape pauses at any time.");
  }

  pause(notice = "Paused. Escape pauses at any time."): void {
    if (!this.isPlaying) return;
    this.isPlaying = false;
    cancelAnimationFrame(this.request);
    this.showStatus(notice);
    this.listener.paused();
  }

  showTime(time: number): void {
    setText(this.clock, `${time.toFixed(2)} s, tick ${tickAt(time)}`);
  }

  /** Pauses, when the lights would flash faster than the user has agreed to. */
  showRate(flashes: number): void {
    this.flashes = flashes;
    const { speed, fastest } = this;
    const why = this.chosenSpeed === undefined ? ", slowed for reduced motion" : " at this speed";
    const here = speed === 1 ? "" : ` (${Number((flashes * speed).toFixed(1))}${why})`;
    const rate =
      flashes === 0 ? "No flashing" : `Up to ${flashes} ${flashes === 1 ? "flash" : "flashes"} a second${here}`;
    const isRisky = fastest > SAFE_FLASHES;
    set(this.rate, { class: isRisky ? "risky" : undefined });
    setText(this.rate, isRisky ? `⚠ ${rate}: above ${SAFE_FLASHES} can cause seizures` : rate);
    this.speeds.select.value = String(speed);
    if (fastest > this.accepted) this.pause("Paused, as the flash rate rose. Press Play to go on.");
  }

  /** With reduced motion it keeps the flashes to a safe rate, until the user chooses one. */
  private get speed(): number {
    const isCalm = (speed: number): boolean => speed <= 1 && speed * this.flashes <= SAFE_FLASHES;
    return this.chosenSpeed ?? (this.calm.matches ? (SPEEDS.findLast(isCalm) ?? Math.min(...SPEEDS)) : 1);
  }

  private get fastest(): number {
    return this.flashes * Math.max(this.speed, 1);
  }

  private play(): void {
    [this.isPlaying, this.accepted] = [true, this.fastest];
    this.showStatus("Playing. Escape pauses.");
    let last: number | undefined;
    const picture = (now: number): void => {
      this.request = requestAnimationFrame(picture);
      this.listener.pass(Math.min((now - (last ?? now)) / 1000, LONGEST_PICTURE) * this.speed);
      last = now;
    };
    this.request = requestAnimationFrame(picture);
  }

  private showStatus(notice: string): void {
    setText(this.toggle, this.isPlaying ? "Pause" : "Play");
    setText(this.status, notice);
  }
}
