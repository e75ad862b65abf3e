// The dialogs that choose the game's folder or a library, and remove a missing library, without opening the settings.
import { basename } from "node:path";
import {
  commands,
  ConfigurationTarget,
  type OpenDialogOptions,
  type QuickPickItem,
  Range,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
} from "vscode";
import type { LibraryProblem } from "../../../src/project/options.js";
import type { Server } from "./server.js";

interface Choice extends QuickPickItem {
  run(server: Server): Thenable<unknown>;
}

const FOLDER = { canSelectFolders: true, canSelectFiles: false };

const chosenLibraries = (): string[] => workspace.getConfiguration("photonc").get<string[]>("libraries", []);

/** Changes the setting where it takes effect: in the workspace if that sets it, and otherwise for the user. */
async function updateSetting(key: "gameDir" | "libraries", value: string | string[]): Promise<void> {
  const section = workspace.getConfiguration("photonc");
  const isLocal = workspace.isTrusted && section.inspect(key)?.workspaceValue !== undefined;
  await section.update(key, value, isLocal ? ConfigurationTarget.Workspace : ConfigurationTarget.Global);
}

/** Asks for a path, and saves it unless the server could not use it. */
async function choose(server: Server, key: "gameDir" | "libraries", dialog: OpenDialogOptions): Promise<void> {
  const path = (await window.showOpenDialog(dialog))?.[0]?.fsPath;
  if (!path) return;
  const isGame = key === "gameDir";
  const [problem] = await server.ask("photonc/libraryProblems", isGame ? { gameDir: path } : { libraries: [path] });
  if (!problem) return updateSetting(key, isGame ? path : [...new Set([...chosenLibraries(), path])]);
  if (await window.showErrorMessage(`${problem.reason}. Nothing was changed.`, "Choose again"))
    await choose(server, key, dialog);
}

const CHOOSE_GAME: Choice = {
  label: "Choose the game's folder",
  detail: "GarrysMod, under steamapps/common. Its addons and Workshop subscriptions are used.",
  run: (server) => choose(server, "gameDir", { title: "The folder of Garry's Mod", ...FOLDER }),
};

const SEARCH_STEAM: Choice = {
  label: "Find the game through Steam",
  async run(server) {
    const { gameDir } = await server.ask("photonc/searchSteam", {});
    if (gameDir !== undefined) {
      await updateSetting("gameDir", "auto");
      void window.showInformationMessage(`Found Garry's Mod in ${gameDir}.`);
    } else if (await window.showWarningMessage("Steam does not have Garry's Mod on this computer.", CHOOSE_GAME.label))
      await CHOOSE_GAME.run(server);
  },
};

const CHOICES: Choice[] = [
  CHOOSE_GAME,
  SEARCH_STEAM,
  {
    label: "Add an addon's folder",
    detail: "Photon 2, or another addon that yours builds on. It is the folder that holds lua.",
    run: (server) => choose(server, "libraries", { title: "The addon's folder", ...FOLDER }),
  },
  {
    label: "Add a .gma file",
    run: (server) => choose(server, "libraries", { title: "A packed addon", filters: { Addons: ["gma"] } }),
  },
  {
    label: "Open the settings",
    run: () => commands.executeCommand("workbench.action.openSettings", "@ext:photonc.photonc"),
  },
];

/** Removes a library from a photonc.json, as an edit that can be undone. A file with unsaved changes is not saved. */
async function removeFromConfiguration(server: Server, file: string, library: string): Promise<void> {
  const { document } = await window.showTextDocument(Uri.file(file));
  const { isDirty, uri, version } = document;
  const edit = new WorkspaceEdit();
  for (const { start, end } of await server.ask("photonc/libraryRemoval", { text: document.getText(), library }))
    edit.delete(uri, new Range(document.positionAt(start), document.positionAt(end)));
  if (document.version === version && (await workspace.applyEdit(edit)) && !isDirty) await document.save();
}

/** The choice that removes a library from wherever it is named. There is none for PHOTONC_GAME_DIR. */
function removalOf({ origin, given, path, reason }: LibraryProblem): Choice[] {
  const removal = (place: string, run: Choice["run"]): Choice[] => [
    { label: `Remove ${basename(path)} from ${place}`, detail: reason, run },
  ];
  if (origin.kind === "configuration")
    return removal(basename(origin.file), (server) => removeFromConfiguration(server, origin.file, given));
  const others = (): string[] => chosenLibraries().filter((library) => library !== given);
  if (origin.kind === "option") return removal("the settings", () => updateSetting("libraries", others()));
  const isSetting = workspace.getConfiguration("photonc").get("gameDir") === given;
  return isSetting ? removal("the settings", () => updateSetting("gameDir", "auto")) : [];
}

export async function offerRemedy(server: Server, problem: LibraryProblem): Promise<void> {
  const choices = [...removalOf(problem), ...(problem.origin.kind === "game-folder" ? [CHOOSE_GAME] : [])];
  const message = `${problem.reason}. photonc goes on without it.`;
  const answer = await window.showWarningMessage(message, ...choices.map(({ label }) => label));
  await choices.find(({ label }) => label === answer)?.run(server);
}

export async function chooseLibraries(server: Server): Promise<void> {
  const choices = [...server.libraryProblems.flatMap(removalOf), ...CHOICES];
  await (await window.showQuickPick(choices, { title: "Where are Photon 2 and your other addons?" }))?.run(server);
}
