// Watches for changes on the disk: through the client where it offers to, and with photonc's own watcher elsewhere.
import { DidChangeWatchedFilesNotification } from "vscode-languageserver";
import { isInside, join, resolve, upwardsFrom } from "../files/paths.js";
import { DISK, nativePath, portablePath } from "../host/disk.js";
import { FolderWatcher } from "../host/watch.js";
import { BASELINE_NAME } from "../project/baseline.js";
import { CONFIG_NAME } from "../project/config.js";
import { changedOnDisk } from "./documents.js";
import type { Feature, Session } from "./session.js";

function foldersToWatch({ checks }: Session, isClientWatching: boolean): Set<string> {
  const roots = [...checks.folders, ...checks.texts.keys()];
  const links = new Map<string, boolean>();
  const isLink = (path: string): boolean => {
    if (!links.has(path)) links.set(path, DISK.isLink(path));
    return links.get(path) === true;
  };
  const isWanted = (folder: string): boolean => {
    // An editor's watcher does not follow links.
    if (checks.folders.some((root) => isInside(root, folder)))
      return !isClientWatching || checks.linkAbove(folder, isLink) !== undefined;
    // Folders above the workspace matter only for their configuration and baseline, and may be as busy as a home
    // folder.
    const isAbove = roots.some((root) => isInside(folder, root) && root.includes("/", folder.length + 1));
    return !isAbove || [CONFIG_NAME, BASELINE_NAME].some((name) => DISK.stat(join(folder, name)));
  };
  const read = checks.all.flatMap(({ workspace }) => [...workspace.files.folders].filter(isWanted));
  // A missing library may come back, so the nearest folder above it is watched.
  const nearMissingLibraries = checks.libraryProblems.flatMap(
    ({ path }) => [...upwardsFrom(portablePath(path))].find((ancestor) => DISK.stat(ancestor)?.kind === "folder") ?? [],
  );
  return new Set([...read, ...nearMissingLibraries].map(nativePath));
}

export const diskChanges: Feature = {
  register(session) {
    const { connection, events, places } = session;
    const watcher = new FolderWatcher();
    let isClientWatching = false;
    let following = Promise.resolve();
    const listen = async (): Promise<never> => {
      for (;;) {
        const paths = (await watcher.next()).map((path) => resolve("", portablePath(path)));
        await session.guarded(() => changedOnDisk(session, paths));
      }
    };
    const askClient = async (): Promise<void> => {
      if (!session.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
      // Folders count as well as files, and so do models, materials and sounds.
      await connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] });
      isClientWatching = true;
    };
    events.once("change", () => void session.guarded(askClient));
    const follow = (): void => {
      following = following.then(() =>
        session.guarded(() => watcher.follow(foldersToWatch(session, isClientWatching))),
      );
    };
    events.on("settled", follow).on("read", follow);
    connection.onDidChangeWatchedFiles(({ changes }) =>
      changedOnDisk(session, places.pathsOf(changes.map(({ uri }) => uri))),
    );
    void listen();
  },
};
