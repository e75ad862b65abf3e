// `check --watch`.
import { InternalError, UsageError } from "../base/errors.js";
import { count } from "../base/text.js";
import { keepHeapSmall } from "../host/tuning.js";
import { onEachChange } from "../host/watch.js";
import type { Checker } from "../operations/check.js";
import type { Report } from "../project/report.js";
import { isTerminal, print, hasStdoutClosed, printMessage } from "./output.js";

const CLEAR_SCREEN = "\x1b[2J\x1b[H";

/** Checks again whenever a folder that the last check read has changed, until standard output is closed. */
export function watchAndCheck(checker: Checker, show: (report: Report) => Promise<void>): Promise<void> {
  let last: string | undefined;
  const round = async (changed: string[] | undefined): Promise<boolean> => {
    const started = Date.now();
    const outcome = await checker.check({ changed }).catch((error: unknown) => {
      if (last === undefined || !(error instanceof UsageError || error instanceof InternalError)) throw error;
      return error;
    });
    const state = outcome instanceof Error ? outcome.message : JSON.stringify(outcome);
    if (state !== last || (!(outcome instanceof Error) && checker.redone > 0)) {
      if (isTerminal(1)) print(CLEAR_SCREEN);
      if (outcome instanceof Error) printMessage(outcome.message);
      else await show(outcome);
      const work =
        outcome instanceof Error ? "" : `checked ${count(checker.redone, "file")} in ${Date.now() - started} ms. `;
      printMessage(`${work}Watching for changes, Ctrl+C stops`);
    }
    last = state;
    return !hasStdoutClosed();
  };
  keepHeapSmall();
  return onEachChange(() => checker.folders, round);
}
