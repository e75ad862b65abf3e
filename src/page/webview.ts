// Links the page to the editor that embeds it.
import type { CallResult } from "../playback/editing-messages.js";
import { highlightOf } from "../playback/lamp-marks.js";
import type { ToPage } from "../playback/updates.js";
import { connect } from "./editing/client.js";
import { editor, saveState } from "./editor.js";
import type { Page } from "./page.js";
import { embeddedData, receiver } from "./receive.js";

export function followEditor(page: Page): void {
  if (!editor) return;
  const receive = receiver(page, embeddedData());
  page.onPin = (source) => editor?.postMessage({ type: "pin", source });
  const waiting = new Map<number, (result: CallResult<unknown>) => void>();
  let lastId = 0;
  connect((call) => {
    const id = ++lastId;
    editor?.postMessage({ type: "call", id, call });
    return new Promise((resolve) => waiting.set(id, resolve));
  });
  addEventListener("message", ({ data, origin }: MessageEvent<ToPage>) => {
    if (origin !== self.origin) return;
    if (data.type === "update") {
      receive(data);
    } else if (data.type === "mark") {
      page.markLamps((light, mount, assembly) => highlightOf(data.lamps, light, mount, assembly));
    } else if (data.type === "answer") {
      waiting.get(data.id)?.(data.result);
      waiting.delete(data.id);
    } else if (data.type === "file") {
      saveState({ uri: data.uri });
    }
  });
  editor.postMessage({ type: "ready" });
}
