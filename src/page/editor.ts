// The editor that embeds the page, if one does.
import type { FromPage, PageState } from "../playback/updates.js";

interface Editor {
  postMessage(message: FromPage): void;
  getState(): PageState | undefined;
  setState(state: PageState): void;
}

declare const acquireVsCodeApi: (() => Editor) | undefined;

export const editor = typeof acquireVsCodeApi === "undefined" ? undefined : acquireVsCodeApi();

export const saveState = (changes: PageState): void => editor?.setState({ ...editor.getState(), ...changes });
