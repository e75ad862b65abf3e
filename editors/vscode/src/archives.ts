import { type Disposable, workspace } from "vscode";
import { ARCHIVE_SCHEME } from "../../../src/lsp/editor-protocol.js";
import type { Server } from "./server.js";

/** Lets VS Code open files inside a .gma. It shows the text from a content provider as read-only. */
export const showArchives = ({ client }: Server): Disposable =>
  workspace.registerTextDocumentContentProvider(ARCHIVE_SCHEME, {
    async provideTextDocumentContent(uri, token) {
      const params = { uri: uri.toString() };
      return (await client.sendRequest<{ text: string } | null>("photonc/archiveText", params, token))?.text;
    },
  });
