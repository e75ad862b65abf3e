// What a host, such as the server of `--watch` or an editor, can ask of the page.
import type { Highlight } from "../playback/lamp-marks.js";
import type { ProgramElement } from "../playback/light-program.js";
import type { Mount, Assembly } from "../playback/assembly.js";
import type { SourceLine } from "../playback/light-program.js";
import type { PreviewData } from "../playback/preview-data.js";
import type { PageProblem } from "../playback/updates.js";

export type LampTest = (light: ProgramElement, mount: Mount, assembly: Assembly) => Highlight | undefined;

export interface Page {
  /** Shows new data, and keeps the user's choices, which are stored by name. */
  update(data: PreviewData): void;
  /** Shows errors beside the picture. An empty list clears them. */
  showProblems(problems: readonly PageProblem[]): void;
  /** Lights and outlines each lamp for which the test returns a highlight, until the next call. */
  markLamps(lamps: LampTest): void;
  /** Called when the user pins a lamp. */
  onPin: ((source: SourceLine) => void) | undefined;
}
