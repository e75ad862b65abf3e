// Asks which addon a new file is for, unless just one is open.
import { basename, dirname } from "node:path";
import { type QuickPickItem, Uri, window, workspace } from "vscode";
import type { Server } from "./server.js";

/** An addon's folder or, with `newAddon`, the folder in which to start one of that name. */
export interface Destination {
  folder: string;
  newAddon?: string | undefined;
}

interface Choice extends QuickPickItem {
  uri: string;
  isParent: boolean;
}

async function openFolders(): Promise<readonly Uri[]> {
  if (workspace.workspaceFolders?.length) return workspace.workspaceFolders.map(({ uri }) => uri);
  const title = "Your addon's folder, or garrysmod/addons";
  return (await window.showOpenDialog({ title, canSelectFolders: true, canSelectFiles: false })) ?? [];
}

function askAddonName(parent: Uri): Thenable<string | undefined> {
  return window.showInputBox({
    title: "New addon",
    prompt: "The name of its folder",
    placeHolder: "my_addon",
    async validateInput(name) {
      if (!/^[a-z0-9][a-z0-9_-]*$/.test(name)) return 'Use lower-case letters, digits and "_"';
      return workspace.fs.stat(Uri.joinPath(parent, name)).then(
        () => `"${name}" exists already`,
        () => undefined,
      );
    },
  });
}

function addonChoice(uri: string): Choice {
  const { fsPath } = Uri.parse(uri);
  return { label: basename(fsPath), description: dirname(fsPath), uri, isParent: false };
}

function parentChoice(uri: string): Choice {
  const description = `in ${Uri.parse(uri).fsPath}`;
  return { label: "$(add) A new addon", description, alwaysShow: true, uri, isParent: true };
}

/** Undefined when the user cancels. The addon of the file in the editor is offered first. */
export async function chooseAddon(server: Server, title: string): Promise<Destination | undefined> {
  const folders = (await openFolders()).map((uri) => uri.toString());
  if (folders.length === 0) return undefined;
  const { addons, parents, isCertain } = await server.ask("photonc/addons", { folders });
  if (isCertain && addons[0]) return { folder: addons[0] };
  const active = window.activeTextEditor?.document.uri.toString() ?? "";
  const distance = (addon: string): number => Number(!active.startsWith(`${addon}/`));
  const choices = [...addons.sort((a, b) => distance(a) - distance(b)).map(addonChoice), ...parents.map(parentChoice)];
  const choice = await window.showQuickPick(choices, { title, placeHolder: "Which addon is it for?" });
  if (!choice?.isParent) return choice && { folder: choice.uri };
  const newAddon = await askAddonName(Uri.parse(choice.uri));
  return newAddon === undefined ? undefined : { folder: choice.uri, newAddon };
}
