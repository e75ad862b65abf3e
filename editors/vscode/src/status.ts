// The status bar item, which shows the libraries in use and any that are missing.
import { basename } from "node:path";
import { commands, Disposable, StatusBarAlignment, ThemeColor, window, workspace } from "vscode";
import { State } from "vscode-languageclient/node";
import { STATUS, type Status } from "../../../src/lsp/editor-protocol.js";
import { offerRemedy } from "./choose-libraries.js";
import { looksLikePhoton } from "./documents.js";
import type { Server } from "./server.js";

const MOST_LISTED = 15;
const ADVICE =
  "Photon 2 was not found, so what builds on its components is not checked.\nSubscribe to it in the Workshop, or click here to choose the game's folder or Photon 2's.";

const UNTRUSTED = 'The "libraries" of photonc.json are left out until you trust this workspace.';

function tooltipOf({ libraries, photonFound, gameDir, libraryProblems = [] }: Status): string {
  const unlisted = libraries.length - MOST_LISTED;
  return [
    ...libraryProblems.map(({ reason }) => `Left out: ${reason}`),
    photonFound ? "Click to choose the game's folder or to add a library." : ADVICE,
    ...(workspace.isTrusted ? [] : [UNTRUSTED]),
    "",
    `Game: ${gameDir ?? "not found"}`,
    ...libraries.slice(0, MOST_LISTED).map((library) => `Library: ${library}`),
    ...(unlisted > 0 ? [`and ${unlisted} more`] : []),
  ].join("\n");
}

function summaryOf({ libraries: { length }, photonFound, libraryProblems: [first, ...others] = [] }: Status): string {
  if (first)
    return `Photon 2: ${basename(first.path)}${others.length > 0 ? ` and ${others.length} more` : ""} left out`;
  if (!photonFound) return "Photon 2 not found";
  return length === 0 ? "Photon 2" : `Photon 2: ${length} ${length === 1 ? "library" : "libraries"}`;
}

export function showStatus(server: Server): Disposable {
  const { client } = server;
  const item = window.createStatusBarItem("photonc.status", StatusBarAlignment.Right);
  item.name = "Photon 2 libraries";
  const setItem = (isOk: boolean, text: string, tooltip: string, command: string): void => {
    const backgroundColor = isOk ? undefined : new ThemeColor("statusBarItem.warningBackground");
    Object.assign(item, { text: `$(${isOk ? "check" : "warning"}) ${text}`, tooltip, command, backgroundColor });
  };
  const followEditor = (): void => {
    const document = window.activeTextEditor?.document;
    void commands.executeCommand("setContext", "photonc.inPhotonFile", !!document && looksLikePhoton(document));
    if (window.visibleTextEditors.some((editor) => looksLikePhoton(editor.document))) item.show();
    else item.hide();
  };
  const show = (status: Status): void => {
    const earlier = new Set(server.libraryProblems.map(({ path }) => path));
    const problems = (server.libraryProblems = status.libraryProblems ?? []);
    for (const problem of problems) if (!earlier.has(problem.path)) void offerRemedy(server, problem);
    if (status.obstacles)
      setItem(false, "Photon 2: not checked", status.obstacles.join("\n"), "workbench.actions.view.problems");
    else
      setItem(
        status.photonFound && problems.length === 0,
        summaryOf(status),
        tooltipOf(status),
        "photonc.chooseLibraries",
      );
  };
  item.text = "$(loading~spin) Photon 2";
  followEditor();
  return Disposable.from(
    item,
    window.onDidChangeActiveTextEditor(followEditor),
    window.onDidChangeVisibleTextEditors(followEditor),
    client.onNotification(STATUS, show),
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped)
        setItem(false, "photonc has stopped", "Click to start it again.", "photonc.restart");
    }),
  );
}
