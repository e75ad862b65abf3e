// The chart's scale, which is also the slider that seeks, and the line that shows the time.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { TICKS_PER_SECOND } from "../../photon/channels.js";
import { LAST_SECOND } from "../address.js";
import { step, tickAt } from "../clock.js";
import { keyListener } from "../controls/keys.js";
import { view } from "../state.js";
import { lanePixels, spanSeconds, spanStart } from "./chart-state.js";

const TICKS_BY_KEY = new Map(
  Object.entries({
    ArrowLeft: -1,
    ArrowDown: -1,
    ArrowRight: 1,
    ArrowUp: 1,
    PageDown: -TICKS_PER_SECOND,
    PageUp: TICKS_PER_SECOND,
    Home: -Infinity,
  }),
);

function stepByKey(key: string): boolean {
  const ticks = TICKS_BY_KEY.get(key);
  if (ticks !== undefined) step(ticks);
  return ticks !== undefined;
}

type AreaEvent = PointerEvent & { currentTarget: HTMLElement };

function seekWhileCaptured({ currentTarget, pointerId, clientX }: AreaEvent): void {
  const scale = currentTarget.querySelector("#seek")?.getBoundingClientRect();
  if (!scale || !currentTarget.hasPointerCapture(pointerId)) return;
  const share = Math.min(Math.max((clientX - scale.left) / scale.width, 0), 0.9999);
  step(tickAt(spanStart.value + share * spanSeconds.value) - tickAt(view.time.value));
}

/** Listeners for the element around the scale and the lanes, which make a click or a drag on them seek. */
export const SEEK_LISTENERS = {
  onPointerDown(event: AreaEvent): void {
    if (event.button !== 0 || !(event.target instanceof Element) || !event.target.closest(".lane, #seek")) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    // A finger may be about to scroll.
    if (event.pointerType !== "touch") seekWhileCaptured(event);
  },
  onPointerMove: seekWhileCaptured,
  onPointerUp: seekWhileCaptured,
};

export function TimeAxis(): JSX.Element {
  const scale = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => (lanePixels.value = scale.current?.clientWidth ?? 0));
    if (scale.current) observer.observe(scale.current);
    return () => observer.disconnect();
  }, []);
  const [time, start, seconds] = [view.time.value, spanStart.value, spanSeconds.value];
  const gap = seconds > 2 ? 1 : 0.5;
  return (
    <>
      <div
        id="seek"
        ref={scale}
        role="slider"
        tabIndex={0}
        aria-label="Time"
        aria-valuemin={0}
        aria-valuemax={LAST_SECOND}
        aria-valuenow={Number(time.toFixed(2))}
        aria-valuetext={`${time.toFixed(2)} seconds, tick ${tickAt(time)}`}
        onKeyDown={keyListener(stepByKey)}
      >
        {Array.from({ length: seconds / gap }, (_, i) => (
          <span key={i}>{`${start + i * gap} s`}</span>
        ))}
      </div>
      <div class="track">
        <div class="playhead" style={{ left: `${(100 * (time - start)) / seconds}%` }} />
      </div>
    </>
  );
}
