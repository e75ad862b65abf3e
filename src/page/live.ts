// Keeps a served page up to date.
import type { PageProblem, PageUpdate } from "../playback/updates.js";
import type { Page } from "./page.js";

const STOPPED: PageProblem = {
  file: "photonc",
  line: 0,
  isStopped: true,
  message: "it has stopped, so this page no longer follows your files",
};

export function followUpdates(page: Page): void {
  const { updatesAt, problems } = document.getElementById("preview-data")?.dataset ?? {};
  if (updatesAt === undefined) return;
  page.showProblems(JSON.parse(problems ?? "[]") as PageProblem[]);
  const updates = new EventSource(updatesAt);
  updates.onmessage = ({ data }: MessageEvent<string>) => {
    const update = JSON.parse(data) as PageUpdate;
    if (update.data) page.update(update.data);
    page.showProblems(update.problems);
  };
  // A new run of photonc has another address, so there is nothing to wait for.
  updates.onerror = () => {
    updates.close();
    page.showProblems([STOPPED]);
  };
}
