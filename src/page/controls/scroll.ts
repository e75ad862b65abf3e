// On a small screen the panels share one scrolling column, so a panel that appears may be out of sight.

/** Scrolls to an element once the current change has been rendered. */
export function scrollToSoon(selector: string): void {
  requestAnimationFrame(() => document.querySelector(selector)?.scrollIntoView({ block: "nearest" }));
}
