// Links the page to the editor that embeds it.
import { highlightOf } from "../playback/lamp-marks.js";
import type { ToPage } from "../playback/updates.js";
import { editor, saveState } from "./editor.js";
import type { Page } from "./page.js";
import { embeddedData, receiver } from "./receive.js";

export function followEditor(page: Page): void {
  if (!editor) return;
  const receive = receiver(page, embeddedData());
  page.onPin = (source) => editor?.postMessage({ type: "pin", source });
  addEventListener("message", ({ data, origin }: MessageEvent<ToPage>) => {
    if (origin !== self.origin) return;
    if (data.type === "update") {
      receive(data);
    } else if (data.type === "mark") {
      page.markLamps((light, mount, assembly) => highlightOf(data.lamps, light, mount, assembly));
    } else if (data.type === "file") {
      saveState({ uri: data.uri });
    }
  });
  editor.postMessage({ type: "ready" });
}
