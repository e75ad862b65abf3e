// Keeps a served page up to date.
import type { PageProblem, PageUpdate } from "../playback/updates.js";
import type { Page } from "./page.js";
import { embeddedData, receiver } from "./receive.js";

const STOPPED: PageProblem = {
  file: "photonc",
  line: 0,
  isStopped: true,
  message: "it has stopped, so this page no longer follows your files",
};

export function followUpdates(page: Page): void {
  const { updatesAt, problems } = document.getElementById("preview-data")?.dataset ?? {};
  if (updatesAt === undefined) return;
  const receive = receiver(page, embeddedData());
  receive({ problems: JSON.parse(problems ?? "[]") as PageProblem[] });
  const connect = (address: string): void => {
    const updates = new EventSource(address);
    let wasOpen = false;
    updates.onopen = () => (wasOpen = true);
    updates.onmessage = ({ data }: MessageEvent<string>) => receive(JSON.parse(data) as PageUpdate);
    updates.onerror = () => {
      updates.close();
      // A connection can break, as when the computer sleeps, and a new one without a version is sent everything. If that
      // fails there is nothing to wait for, since a new run of photonc has another address.
      if (wasOpen) connect(address.replace(/\?.*/, ""));
      else receive({ problems: [STOPPED] });
    };
  };
  connect(updatesAt);
}
