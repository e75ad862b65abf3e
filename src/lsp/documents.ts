// Keeps the checks in step with the editor's unsaved text.
import { TextDocumentSyncKind } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { valueOf } from "../base/result.js";
import { upwardsFrom } from "../files/paths.js";
import { SOURCE_BYTES } from "../files/tracked-files.js";
import { DISK } from "../host/disk.js";
import { bytesOfText } from "./editor-text.js";
import type { Feature, Session } from "./session.js";

function syncText({ places, checks }: Session, path: string): void {
  const text = places.open.get(path)?.getText();
  checks.edit(path, text === undefined ? text : bytesOfText(text, valueOf(DISK.readText(path, 0, SOURCE_BYTES))));
}

/** Tells the checks which paths were added, changed or deleted on the disk. */
export function changedOnDisk(session: Session, paths: readonly string[]): void {
  const changed = new Set(paths);
  const open = [...session.places.open.keys()].filter((path) =>
    [...upwardsFrom(path)].some((ancestor) => changed.has(ancestor)),
  );
  for (const path of open) syncText(session, path);
  const reached = session.checks.all.filter((check) => check.changed(paths));
  if (reached.length + open.length > 0) session.events.emit("change", undefined);
}

export const documents: Feature = {
  capabilities: { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } },
  register(session) {
    const { connection, places } = session;
    const update = (uri: string, next: (current: TextDocument | undefined) => TextDocument | undefined): void => {
      const path = places.pathOf(uri);
      if (path === undefined) return;
      const document = next(places.open.get(path));
      if (document) places.open.set(path, document);
      else places.open.delete(path);
      syncText(session, path);
      session.events.emit("change", path);
    };
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) =>
      update(uri, () => TextDocument.create(uri, languageId, version, text)),
    );
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
      update(uri, (current) => current && TextDocument.update(current, contentChanges, version)),
    );
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => update(uri, () => undefined));
    connection.onDidSaveTextDocument(({ textDocument: { uri } }) => changedOnDisk(session, places.pathsOf([uri])));
  },
};
