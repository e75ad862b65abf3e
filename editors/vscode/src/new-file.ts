// The commands that create a new component, vehicle or siren.
import { Uri, window, workspace } from "vscode";
import type { StartedKind } from "../../../src/lsp/editor-protocol.js";
import { chooseAddon, type Destination } from "./choose-addon.js";
import type { Server } from "./server.js";

const EXAMPLES: Record<StartedKind, string> = { component: "my_bar", vehicle: "my_car", siren: "my_siren" };

/** A new addon beside the folders of a workspace joins them, so that all its files are checked. */
function addToWorkspace({ folder, newAddon }: Destination): void {
  const count = workspace.workspaceFolders?.length ?? 0;
  const uri = Uri.joinPath(Uri.parse(folder), newAddon ?? "");
  if (newAddon && count > 1 && !workspace.getWorkspaceFolder(uri)) workspace.updateWorkspaceFolders(count, 0, { uri });
}

/** Asks for an addon and a name, and creates the file. The input box stays open until the server accepts a name. */
export async function startFile(server: Server, kind: StartedKind): Promise<void> {
  const title = `New ${kind}`;
  const destination = await chooseAddon(server, title);
  if (!destination) return;
  const box = window.createInputBox();
  box.title = title;
  box.prompt = 'Its name, in lower-case letters, digits and "_"';
  box.placeholder = EXAMPLES[kind];
  box.onDidChangeValue(() => (box.validationMessage = undefined));
  box.onDidHide(() => void box.dispose());
  box.onDidAccept(async () => {
    const result = await server
      .ask("photonc/newFile", { ...destination, kind, name: box.value.trim() })
      .catch((error: unknown) => ({ status: "refused" as const, reason: String(error) }));
    if (result.status === "refused") return void (box.validationMessage = result.reason);
    box.hide();
    addToWorkspace(destination);
    await window.showTextDocument(Uri.parse(result.uri));
  });
  box.show();
}
