// Applies a host's updates to the page's data.
import { batch } from "@preact/signals";
import { withChanges } from "../playback/changes.js";
import type { PreviewData } from "../playback/preview-data.js";
import type { PageUpdate } from "../playback/updates.js";
import { showStatus } from "./editing/client.js";
import type { Page } from "./page.js";

/** The data that the page was written with. */
export const embeddedData = (): PreviewData =>
  JSON.parse(document.getElementById("preview-data")?.textContent ?? "") as PreviewData;

/** Returns the function that takes each update, in order. `data` is what the page shows at first. */
export function receiver(page: Page, data: PreviewData): (update: PageUpdate) => void {
  return (update) =>
    batch(() => {
      if (update.data ?? update.changes) page.update((data = update.data ?? withChanges(data, update.changes ?? [])));
      const stale = data.assemblies.map(({ name }) => name);
      page.showProblems(update.problems.map((problem) => ({ stale, ...problem })));
      showStatus(update.editing);
    });
}
