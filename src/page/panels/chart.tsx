// The chart of lamps against time. It shows the pattern without motion, and lets the keyboard reach each lamp.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { TICKS_PER_SECOND } from "../../photon/channels.js";
import { step } from "../clock.js";
import { IconButton } from "../controls/button.js";
import { keyListener, placeAfter } from "../controls/keys.js";
import { choose, pin } from "../marks.js";
import { hasElements, hasWebGl, view } from "../state.js";
import { ChartRow } from "./chart-row.js";
import { pinnedKey, rowGroups, shownRows, showsIdleLamps, spanSeconds } from "./chart-state.js";
import { SEEK_LISTENERS, TimeAxis } from "./time-axis.js";

const ROWS_IN_A_PAGE = 8;
const JUMPS = new Map(Object.entries({ Enter: 0, " ": 0, PageDown: ROWS_IN_A_PAGE, PageUp: -ROWS_IN_A_PAGE }));

/** Enter and Space choose the lamp, and the other keys only pass over it. */
function movePin(key: string): boolean {
  const rows = [...shownRows.value];
  const [place, jump] = [rows.findIndex((row) => row.key === pinnedKey.value), JUMPS.get(key)];
  const next =
    jump === undefined ? placeAfter(key, place, rows.length) : Math.min(Math.max(place + jump, 0), rows.length - 1);
  const row = rows[next ?? -1];
  if (row) (jump === 0 ? choose : pin)(row.lamp);
  return row !== undefined;
}

/** Scrolls the list alone, so that a click in the picture does not move a phone's switches away. */
function reveal(list: HTMLElement, row: HTMLElement): void {
  const [inner, outer] = [row.getBoundingClientRect(), list.getBoundingClientRect()];
  list.scrollTop += Math.min(inner.top - inner.height - outer.top, 0) + Math.max(inner.bottom - outer.bottom, 0);
}

function Lamps(): JSX.Element {
  const [groups, shown, pinnedId] = [rowGroups.value, shownRows.value, pinnedKey.value && `lamp-${pinnedKey.value}`];
  const list = useRef<HTMLDivElement>(null);
  const inSight = useSignal<ReadonlySet<string>>(new Set());
  useLayoutEffect(() => {
    const notice = (entries: IntersectionObserverEntry[]): void => {
      const ids = new Set(inSight.value);
      for (const { target, isIntersecting } of entries) ids[isIntersecting ? "add" : "delete"](target.id);
      inSight.value = ids;
    };
    const observer = new IntersectionObserver(notice, { root: list.current, rootMargin: "200px" });
    for (const row of list.current?.querySelectorAll(".row") ?? []) observer.observe(row);
    return () => observer.disconnect();
  }, [groups]);
  useLayoutEffect(() => {
    const row = pinnedId && document.getElementById(pinnedId);
    if (list.current && row) reveal(list.current, row);
  }, [pinnedId]);
  return (
    <div
      id="lamps"
      ref={list}
      role="listbox"
      tabIndex={0}
      aria-label="Lamps"
      aria-describedby={pinnedId && "details"}
      aria-activedescendant={pinnedId}
      onKeyDown={keyListener(movePin)}
    >
      {groups.map(({ mount, owner, title, rows }) => (
        <div key={mount} role="group" aria-label={owner || title} hidden={!rows.some((row) => shown.has(row))}>
          {owner && (
            <div class="owner" aria-hidden="true">
              {owner}
            </div>
          )}
          {rows.map((row) => (
            <ChartRow key={row.key} row={row} isHidden={!shown.has(row)} inSight={inSight} />
          ))}
        </div>
      ))}
    </div>
  );
}

/** Without a picture the chart is all there is to see, so it is never folded. */
export function Chart(): JSX.Element | null {
  if (!hasElements.value || (hasWebGl.value && !view.isChartOpen.value)) return null;
  const turnPage = (way: number): void => step(way * spanSeconds.value * TICKS_PER_SECOND);
  return (
    <section class={hasWebGl.value ? "chart" : "chart permanent"}>
      <div class="heading">
        <h2>Chart</h2>
        <label>
          <input
            type="checkbox"
            id="all-lamps"
            checked={showsIdleLamps.value}
            onChange={({ currentTarget }) => (showsIdleLamps.value = currentTarget.checked)}
          />
          Idle lamps too
        </label>
        <IconButton icon="left" label="Earlier" onClick={() => turnPage(-1)} />
        <IconButton icon="right" label="Later" onClick={() => turnPage(1)} />
      </div>
      <div class="plot" {...SEEK_LISTENERS}>
        <TimeAxis />
        <Lamps />
      </div>
    </section>
  );
}
