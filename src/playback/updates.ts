// The messages between a live preview page and its host, which is the `--watch` server or an editor.
import type { LampMark } from "./lamp-marks.js";
import type { SourceLine } from "./light-program.js";
import type { PreviewData } from "./preview-data.js";

export interface PageProblem extends SourceLine {
  message: string;
  help?: string | undefined;
  /** The names of the assemblies that this error keeps at their last good version. */
  stale?: string[];
  /** This is no error in a file: the server has stopped. */
  isStopped?: true;
}

export interface PageUpdate {
  /** Absent when unchanged. A file with errors stays in the data as it last was without any. */
  data?: PreviewData;
  problems: PageProblem[];
}

/** The messages that an editor posts to its embedded page. */
export type ToPage =
  ({ type: "update" } & PageUpdate) | { type: "mark"; lamps: LampMark[] } | { type: "file"; uri: string };

/** The state that the page saves in the editor, to be restored when the editor's window is reloaded. */
export interface PageState {
  /** The previewed file, from the last "file" message. */
  uri?: string;
  /** The view, as in the address of a page in a browser. */
  address?: string;
}

/** The messages that the page posts to the editor. */
export type FromPage = { type: "ready" } | { type: "pin"; source: SourceLine };
