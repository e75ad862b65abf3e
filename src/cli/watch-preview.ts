// `preview --watch`: serves the preview page locally, and updates it when a file changes.
import { InternalError, UsageError } from "../base/errors.js";
import { count } from "../base/text.js";
import { NODE_HOST } from "../host/node-host.js";
import { type ServedPage, servePage } from "../host/page-server.js";
import { keepHeapSmall } from "../host/tuning.js";
import { onEachChange } from "../host/watch.js";
import { LivePreview } from "../operations/live-preview.js";
import { modelInputs } from "../operations/model-inputs.js";
import { firstData, PageFeed } from "../operations/page-feed.js";
import { pagePartsOf } from "../operations/preview.js";
import { isSameData } from "../playback/changes.js";
import type { PageProblem } from "../playback/updates.js";
import type { Options } from "../project/options.js";
import type { FileResult } from "../project/results.js";
import { Workspace } from "../project/workspace.js";
import type { Scene } from "../scene/asset-table.js";
import { previewPage } from "../scene/html.js";
import { printMessage } from "./output.js";
import { showRefusals } from "./refusals.js";

const idsIn = ({ assets }: Scene): string => [...assets].map(({ kind, id }) => kind + String(id)).join();

/** Serves the page, and shows each save in it, until the process is stopped. */
export async function watchAndPreview(options: Options, onServing: (url: string) => Promise<void>): Promise<void> {
  keepHeapSmall();
  const workspace = new Workspace(NODE_HOST, options, { repeats: true, skipsModels: true });
  const live = new LivePreview(workspace);
  const parts = pagePartsOf(NODE_HOST);
  const models = await modelInputs(workspace, options.paths);
  const check = async (): Promise<FileResult[]> => (models.length > 0 ? [] : workspace.run());
  live.update(await check(), models);
  let { problems } = live;
  const page: ServedPage & { version: number } = {
    version: 0,
    html: (updatesAt) => previewPage(firstData(live.scene), parts, { updatesAt, problems }),
    follow(version) {
      const feed = new PageFeed(version === page.version ? live.scene : undefined);
      let sentProblems = version === page.version ? problems : undefined;
      return () => {
        const update = feed.next(live.scene, problems);
        const hasNews = update.data ?? update.changes ?? update.hasMore ?? !isSameData(sentProblems, problems);
        sentProblems = problems;
        return hasNews ? JSON.stringify(update) : undefined;
      };
    },
  };
  const server = await servePage(page);

  let lastFailure: string | undefined;
  // A broken configuration or a briefly missing addon is shown as a problem over the last good scene.
  const failed = (error: unknown): PageProblem[] => {
    if (!(error instanceof UsageError || error instanceof InternalError)) throw error;
    // The message names paths of this machine, and the page may be saved and sent to others.
    if (error.message !== lastFailure) printMessage(error.message);
    lastFailure = error.message;
    return [{ file: "photonc", line: 0, message: "the preview cannot be updated. The terminal says why" }];
  };
  const round = async (changed: string[] | undefined): Promise<boolean> => {
    if (!changed) return true;
    workspace.files.changed(changed.map((path) => workspace.resolve(path)));
    // A page can connect while the files are checked, so the scene, the problems and the version change together.
    const results = await check().catch((error: unknown) => ({ error }));
    const earlier = [live.scene.assemblies, idsIn(live.scene), problems];
    try {
      if ("error" in results) throw results.error;
      live.update(results, models);
      [problems, lastFailure] = [live.problems, undefined];
    } catch (error) {
      problems = failed(error);
    }
    if (isSameData(earlier, [live.scene.assemblies, idsIn(live.scene), problems])) return true;
    page.version++;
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
