// The requests behind an editor's preview: its page, its updates, and the links between the picture and the text.
import { randomBytes } from "node:crypto";
import { Range } from "vscode-languageserver";
import { UsageError } from "../../base/errors.js";
import { EDITOR_ADVICE } from "../../diagnostics/library-advice.js";
import { digest } from "../../host/digest.js";
import { NODE_HOST } from "../../host/node-host.js";
import { lampsAt } from "../../ide/lamps-at.js";
import { EditingSession, STALE } from "../../operations/editing/session.js";
import { LivePreview } from "../../operations/live-preview.js";
import { PageFeed } from "../../operations/page-feed.js";
import { pagePartsOf } from "../../operations/preview.js";
import type { PageProblem } from "../../playback/updates.js";
import { previewPage } from "../../scene/html.js";
import { buildPreviewData } from "../../scene/preview-data.js";
import { PREVIEW_STALE } from "../editor-protocol.js";
import { editorRequest, type Feature, type Session } from "../session.js";
import { answerCall } from "./preview-calls.js";

const NOTHING_TO_SHOW = "this file has no component or vehicle to show, or photonc.json ignores it";
const FILE_GONE = "this file was deleted or moved. If it has a new name, open that file and its preview";
const WATCH_AFTER_MILLISECONDS = 20;

/** A preview that has had nothing to show yet has no `live`. */
interface OpenPreview {
  live?: LivePreview;
  feed: PageFeed;
}

/** Brings a preview up to date with its file, and returns the errors to show. */
async function refresh(session: Session, open: OpenPreview, uri: string, firstId = 0): Promise<PageProblem[]> {
  const file = await session.fileAt(uri);
  if (!file) {
    const path = session.places.pathOf(uri);
    if (path !== undefined && !NODE_HOST.files.stat(path)) throw new UsageError(FILE_GONE);
    throw new UsageError((path && session.checks.of(path)?.obstacleTo(path)) || NOTHING_TO_SHOW);
  }
  const { workspace, project, analysis, source } = file;
  if (open.live?.workspace !== workspace) {
    open.live?.close();
    open.live = new LivePreview(workspace, EDITOR_ADVICE, firstId);
    open.feed = new PageFeed();
  }
  const { live } = open;
  live.update([{ status: "checked", path: source.path, project, analysis, baseline: undefined }]);
  if (live.scene.assemblies.length + live.problems.length === 0) throw new UsageError(NOTHING_TO_SHOW);
  return live.problems;
}

const editingOf = ({ checks }: Session, live: LivePreview): EditingSession =>
  new EditingSession({ host: NODE_HOST, live, opened: checks.folders, digest });

export const preview: Feature = {
  register(session) {
    const { places, connection } = session;
    /** By the URI of their files. */
    const previews = new Map<string, OpenPreview>();

    session.on(editorRequest("photonc/previewPage"), () => {
      const parts = { ...pagePartsOf(NODE_HOST), nonce: randomBytes(18).toString("base64") };
      return { html: previewPage(buildPreviewData([], String), parts) };
    });
    session.on(editorRequest("photonc/preview"), async ({ uri, whole, firstId, edits }) => {
      const open = previews.get(uri) ?? { feed: new PageFeed() };
      previews.set(uri, open);
      const problems = await refresh(session, open, uri, firstId).catch((error: unknown): PageProblem[] => {
        if (!(error instanceof UsageError)) throw error;
        return [{ file: "photonc", line: 0, message: error.message }];
      });
      // The preview may have been closed while its file was checked.
      if (previews.get(uri) !== open) open.live?.close();
      if (whole) open.feed = new PageFeed();
      const update = open.live ? open.feed.next(open.live.scene, problems) : { problems };
      // Finding the folders to watch takes a while, so the answer goes first.
      setTimeout(() => session.events.emit("read"), WATCH_AFTER_MILLISECONDS);
      if (!edits) return update;
      const assemblies = open.live ? editingOf(session, open.live).statuses() : [];
      // The editor keeps the undo history, and does not tell what is in it.
      return { ...update, editing: { assemblies, undo: "", redo: "", canOpen: true } };
    });
    session.on(editorRequest("photonc/previewCall"), async (params) => {
      const open = previews.get(params.uri);
      // The page is not told of this update, since its feed is left as it is.
      if (open) await refresh(session, open, params.uri, params.firstId);
      return open?.live ? answerCall(editingOf(session, open.live), places, params) : { result: STALE };
    });
    session.on(editorRequest("photonc/previewLamps"), async ({ uri, textDocument, position }) => {
      const path = places.archivedPathOf(textDocument.uri) ?? places.pathOf(textDocument.uri);
      const shown = await session.fileAt(uri);
      return shown && path !== undefined ? lampsAt(shown, path, (source) => places.offsetAt(source, position)) : [];
    });
    session.on(editorRequest("photonc/previewSource"), ({ uri, source: { file, line } }) => {
      const path = previews.get(uri)?.live?.paths.pathOf(file);
      if (path === undefined || line < 1) return null;
      return { uri: places.uriOf(path), range: Range.create(line - 1, 0, line - 1, 0) };
    });
    session.on(editorRequest("photonc/previewClosed"), ({ uri }) => {
      previews.get(uri)?.live?.close();
      previews.delete(uri);
      return null;
    });
    session.events.on("change", () => {
      if (previews.size > 0) void session.guarded(() => connection.sendNotification(PREVIEW_STALE));
    });
  },
};
