// The requests behind an editor's preview: its page, its updates, and the links between the picture and the text.
import { randomBytes } from "node:crypto";
import { Range } from "vscode-languageserver";
import { UsageError } from "../../base/errors.js";
import { EDITOR_ADVICE } from "../../diagnostics/library-advice.js";
import { NODE_HOST } from "../../host/node-host.js";
import { lampsAt } from "../../ide/lamps-at.js";
import { LivePreview } from "../../operations/live-preview.js";
import { pagePartsOf } from "../../operations/preview.js";
import type { PageUpdate } from "../../playback/updates.js";
import type { Workspace } from "../../project/workspace.js";
import { previewPage } from "../../scene/html.js";
import { buildPreviewData } from "../../scene/preview-data.js";
import { PREVIEW_STALE } from "../editor-protocol.js";
import { editorRequest, type Feature, type Session } from "../session.js";

const NOTHING_TO_SHOW = "this file has no component or vehicle to show, or photonc.json ignores it";
const FILE_GONE = "this file was deleted or moved. If it has a new name, open that file and its preview";

/** The open previews, by the URI of their files. A preview that has had nothing to show yet is undefined. */
type OpenPreviews = Map<string, { live: LivePreview; workspace: Workspace } | undefined>;

async function updateOf(session: Session, previews: OpenPreviews, uri: string): Promise<PageUpdate> {
  if (!previews.has(uri)) previews.set(uri, undefined);
  const file = await session.fileAt(uri);
  if (!file) {
    const path = session.places.pathOf(uri);
    if (path !== undefined && !NODE_HOST.files.stat(path)) throw new UsageError(FILE_GONE);
    throw new UsageError((path && session.checks.of(path)?.obstacleTo(path)) || NOTHING_TO_SHOW);
  }
  const { workspace, project, analysis, source } = file;
  const known = previews.get(uri);
  const live = known?.workspace === workspace ? known.live : new LivePreview(workspace, EDITOR_ADVICE);
  previews.set(uri, { live, workspace });
  const update = live.update([{ status: "checked", path: source.path, project, analysis, baseline: undefined }]);
  if (live.data.assemblies.length + update.problems.length === 0) throw new UsageError(NOTHING_TO_SHOW);
  return update;
}

export const preview: Feature = {
  register(session) {
    const { places, connection } = session;
    const previews: OpenPreviews = new Map();

    session.on(editorRequest("photonc/previewPage"), () => {
      const parts = { ...pagePartsOf(NODE_HOST), nonce: randomBytes(18).toString("base64") };
      return { html: previewPage(buildPreviewData([], String), parts) };
    });
    session.on(editorRequest("photonc/preview"), async ({ uri, whole }) => {
      const update = await updateOf(session, previews, uri).catch((error: unknown): PageUpdate => {
        if (!(error instanceof UsageError)) throw error;
        return { problems: [{ file: "photonc", line: 0, message: error.message }] };
      });
      const data = previews.get(uri)?.live.data;
      return whole && data ? { ...update, data } : update;
    });
    session.on(editorRequest("photonc/previewLamps"), async ({ uri, textDocument, position }) => {
      const [file, shown] = [await session.fileAt(textDocument.uri), await session.fileAt(uri)];
      return file && shown ? lampsAt(file, places.offsetAt(file.source, position), shown) : [];
    });
    session.on(editorRequest("photonc/previewSource"), ({ uri, source: { file, line } }) => {
      const path = previews.get(uri)?.live.paths.pathOf(file);
      if (path === undefined || line < 1) return null;
      return { uri: places.uriOf(path), range: Range.create(line - 1, 0, line - 1, 0) };
    });
    session.on(editorRequest("photonc/previewClosed"), ({ uri }) => (previews.delete(uri), null));
    session.events.on("change", () => {
      if (previews.size > 0) void session.guarded(() => connection.sendNotification(PREVIEW_STALE));
    });
  },
};
