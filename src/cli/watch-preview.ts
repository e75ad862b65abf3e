// `preview --watch`: serves the preview page locally, and updates it when a file changes.
import { InternalError, UsageError } from "../base/errors.js";
import { count } from "../base/text.js";
import { NODE_HOST } from "../host/node-host.js";
import { servePage } from "../host/page-server.js";
import { keepHeapSmall } from "../host/tuning.js";
import { onEachChange } from "../host/watch.js";
import { LivePreview } from "../operations/live-preview.js";
import { pagePartsOf } from "../operations/preview.js";
import type { PageUpdate } from "../playback/updates.js";
import type { Options } from "../project/options.js";
import { Workspace } from "../project/workspace.js";
import { previewPage } from "../scene/html.js";
import { printMessage } from "./output.js";
import { showRefusals } from "./refusals.js";

/** Serves the page, and shows each save in it, until the process is stopped. */
export async function watchAndPreview(options: Options, onServing: (url: string) => Promise<void>): Promise<void> {
  keepHeapSmall();
  const workspace = new Workspace(NODE_HOST, options, { repeats: true, skipsModels: true });
  const live = new LivePreview(workspace);
  const parts = pagePartsOf(NODE_HOST);
  let { problems } = live.update(await workspace.run());
  let dataVersion = 0;
  const page = {
    version: 0,
    html: (updatesAt: string) => previewPage(live.data, parts, { updatesAt, problems }),
    updateFrom: (version: number) => JSON.stringify({ problems, ...(version < dataVersion && { data: live.data }) }),
  };
  const server = await servePage(page);

  let lastFailure: string | undefined;
  // A broken configuration or a briefly missing addon is shown as a problem over the last good scene.
  const failed = (error: unknown): PageUpdate => {
    if (!(error instanceof UsageError || error instanceof InternalError)) throw error;
    // The message names paths of this machine, and the page may be saved and sent to others.
    if (error.message !== lastFailure) printMessage(error.message);
    lastFailure = error.message;
    return {
      problems: [{ file: "photonc", line: 0, message: "the preview cannot be updated. The terminal says why" }],
    };
  };
  const round = async (changed: string[] | undefined): Promise<boolean> => {
    if (!changed) return true;
    workspace.files.changed(changed.map((path) => workspace.resolve(path)));
    const update = await workspace
      .run()
      .then((results) => {
        lastFailure = undefined;
        return live.update(results);
      })
      .catch(failed);
    if (!update.data && JSON.stringify(update.problems) === JSON.stringify(problems)) return true;
    ({ problems } = update);
    page.version++;
    if (update.data) dataVersion = page.version;
    server.announce();
    printMessage(problems.length > 0 ? `${count(problems.length, "error")}, shown on the page` : "updated the page");
    return true;
  };
  try {
    await showRefusals({ diagnostics: live.diagnostics, refused: [] });
    await onServing(server.url);
    await onEachChange(() => workspace.files.folders, round);
  } finally {
    server.close();
  }
}
