// The open previews, one for each file, and the events that they follow.
import { Disposable, type FileRenameEvent, Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import { State } from "vscode-languageclient/node";
import { PREVIEW_STALE } from "../../../src/lsp/editor-protocol.js";
import type { PageState } from "../../../src/playback/updates.js";
import { isLua, isLuaFile } from "./documents.js";
import { PreviewPanel } from "./preview-panel.js";
import type { Server } from "./server.js";

const VIEW_TYPE = "photonc.preview";

/** The page is self-contained, so it may load no local file. */
const WEBVIEW_OPTIONS = { enableScripts: true, enableForms: false, localResourceRoots: [] };

export class Previews implements Disposable {
  private readonly previews = new Set<PreviewPanel>();
  private readonly listeners: Disposable;

  constructor(private readonly server: Server) {
    const refresh = (): void => this.previews.forEach((preview) => preview.refresh());
    this.listeners = Disposable.from(
      server.client.onNotification(PREVIEW_STALE, refresh),
      server.client.onDidChangeState(({ newState }) => newState === State.Running && refresh()),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (isLua(textEditor.document)) this.previews.forEach((preview) => preview.follow(textEditor));
      }),
      workspace.onDidRenameFiles((event) => this.followRenames(event)),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel, state: PageState | undefined) => this.restore(panel, state?.uri),
      }),
    );
  }

  async open(given: Uri | undefined): Promise<void> {
    const uri = given instanceof Uri ? given : window.activeTextEditor?.document.uri;
    if (!uri || !isLuaFile(await workspace.openTextDocument(uri)))
      return void window.showInformationMessage("Open the saved Lua file of a component or a vehicle first.");
    const { html } = await this.server.ask("photonc/previewPage", {});
    const known = this.previewOf(uri.toString());
    if (known) return known.panel.reveal(undefined, true);
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const options = { ...WEBVIEW_OPTIONS, retainContextWhenHidden: true };
    this.attach(window.createWebviewPanel(VIEW_TYPE, "Preview", place, options), uri.toString(), html);
  }

  /** The panels stay open, so that VS Code restores them after a reload. */
  dispose(): void {
    this.listeners.dispose();
  }

  private previewOf(uri: string): PreviewPanel | undefined {
    return [...this.previews].find((preview) => preview.uri === uri);
  }

  private attach(panel: WebviewPanel, uri: string, html: string): void {
    const preview = new PreviewPanel(this.server, uri, panel);
    this.previews.add(preview);
    panel.onDidDispose(() => this.previews.delete(preview));
    panel.webview.html = html;
  }

  /**
   * Restores a panel after a reload. VS Code does so only when it is shown, so the file may have a newer panel by
   * then.
   */
  private async restore(panel: WebviewPanel, uri: string | undefined): Promise<void> {
    if (uri === undefined) return void panel.dispose();
    const { html } = await this.server.ask("photonc/previewPage", {});
    this.previewOf(uri)?.panel.dispose();
    panel.webview.options = WEBVIEW_OPTIONS;
    this.attach(panel, uri, html);
  }

  private followRenames({ files }: FileRenameEvent): void {
    for (const { oldUri, newUri } of files) {
      const [from, to] = [oldUri.toString(), newUri.toString()];
      for (const preview of [...this.previews].filter(({ uri }) => `${uri}/`.startsWith(`${from}/`))) {
        const uri = to + preview.uri.slice(from.length);
        if (uri === preview.uri) continue;
        this.previewOf(uri)?.panel.dispose();
        preview.moveTo(uri);
      }
    }
  }
}
