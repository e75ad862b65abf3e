// What a page that follows its files is told.
import type { LampMark } from "./lamp-marks.js";
import type { PreviewData, SourceLine } from "./preview-data.js";

export interface PageProblem extends SourceLine {
  message: string;
  help?: string | undefined;
}

export interface PageUpdate {
  /** What has errors stays in it as it last was without. Absent when nothing in it has changed. */
  data?: PreviewData;
  problems: PageProblem[];
}

/** What an editor posts to the page that it embeds. */
export type ToPage =
  ({ type: "update" } & PageUpdate) | { type: "mark"; lamps: LampMark[] } | { type: "file"; uri: string };

/** What that page saves in the editor, which restores it from this when its window is reloaded. */
export interface PageState {
  /** The previewed file, from the last "file" message. */
  uri?: string;
  /** The view, as in the address of a page in a browser. */
  address?: string;
}

/** What that page posts back. */
export type FromPage = { type: "ready" } | { type: "pin"; source: SourceLine };
