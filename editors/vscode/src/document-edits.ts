// Applies a preview page's edits to VS Code's documents, so that VS Code's own undo takes them back.
import { commands, Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import type { CallFailure, CallResult, VehicleEditCall } from "../../../src/playback/editing-messages.js";
import type { Server } from "./server.js";

const TYPED_MEANWHILE: CallFailure = {
  ok: false,
  cause: "stale",
  reason: "the file has changed since the page showed it, so nothing was changed. Try again",
};

/** Makes an edit as one step of undo, unless a document changes while the server works it out. */
export async function applyCall(
  server: Server,
  asked: { uri: string; call: VehicleEditCall; firstId: number },
): Promise<CallResult<unknown>> {
  await workspace.openTextDocument(Uri.parse(asked.uri));
  const versions = new Map(workspace.textDocuments.map((document) => [document, document.version]));
  const unsaved = workspace.textDocuments.filter(({ isDirty }) => isDirty).map((document) => document.uri.toString());
  const { result, edit } = await server.ask("photonc/previewCall", { ...asked, unsaved });
  if (!edit) return result;
  const converted = await server.client.protocol2CodeConverter.asWorkspaceEdit(edit);
  const hasChanged = [...versions].some(([{ uri: at, version }, seen]) => converted.has(at) && version !== seen);
  // VS Code itself refuses the edit if the document changes after this call.
  return !hasChanged && (await workspace.applyEdit(converted)) ? result : TYPED_MEANWHILE;
}

/** The column that shows a file, or else one that does not hide the preview. */
export function columnFor(uri: Uri): ViewColumn {
  const editors = window.visibleTextEditors;
  const editor = editors.find(({ document }) => document.uri.toString() === uri.toString()) ?? editors[0];
  return editor?.viewColumn ?? ViewColumn.Beside;
}

/** VS Code undoes only in the editor that has the focus, so the file's editor gets it for a moment. */
export async function undoOrRedo(
  direction: "undo" | "redo",
  file: Uri,
  panel: WebviewPanel,
): Promise<CallResult<unknown>> {
  const { document } = await window.showTextDocument(file, { viewColumn: columnFor(file), preview: false });
  const { version } = document;
  await commands.executeCommand(direction);
  panel.reveal();
  if (document.version !== version) return { ok: true, value: null };
  return { ok: false, cause: "not-found", reason: `there is nothing to ${direction}` };
}
