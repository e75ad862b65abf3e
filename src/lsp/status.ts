// Tells the client which libraries are in use, which are left out, and what stops a check.
import { MessageType, ShowMessageNotification } from "vscode-languageserver";
import { dirname } from "../files/paths.js";
import type { Store } from "../files/store.js";
import { nativePath } from "../host/disk.js";
import { PHOTON_MARK } from "../operations/find-libraries.js";
import type { Checks } from "./checks.js";
import { STATUS, type Status } from "./editor-protocol.js";
import type { Feature } from "./session.js";

/** The addons that are checked, and the libraries. The working folder has libraries even with no file to check. */
async function storesOf(checks: Checks): Promise<{ checked: Store[]; libraries: Store[] }> {
  const passes = await Promise.all(checks.all.map((check) => check.everything()));
  const projects = new Set(passes.flatMap((pass) => pass?.results.map(({ project }) => project) ?? []));
  const addons = [...projects].flatMap((project) => project.addons);
  const given = checks.all.flatMap(({ libraries }) => (libraries ? [...libraries.named, ...libraries.installed] : []));
  return {
    checked: addons.filter(({ isLibrary }) => !isLibrary).map(({ store }) => store),
    libraries: [...given, ...addons.filter(({ isLibrary }) => isLibrary).map(({ store }) => store)],
  };
}

/**
 * Makes a test for whether Photon 2 is installed. It may read every archive of the game, so its last answer is cached.
 */
function photonFinder(): (stores: readonly Store[]) => boolean {
  let last: { stores: readonly Store[]; isFound: boolean } | undefined;
  return (stores) => {
    if (last?.stores.length !== stores.length || last.stores.some((store, i) => store !== stores[i]))
      last = { stores, isFound: stores.some((store) => store.locate(PHOTON_MARK) !== undefined) };
    return last.isFound;
  };
}

async function statusOf(checks: Checks, hasPhoton: (stores: readonly Store[]) => boolean): Promise<Status> {
  const { checked, libraries } = await storesOf(checks);
  const game = checks.all.find((check) => check.libraries?.game)?.libraries?.game;
  const { libraryProblems } = checks;
  const obstacles = checks.obstacles.map(({ message }) => message);
  return {
    libraries: [...new Set(libraries.map(({ root }) => nativePath(root)))],
    photonFound: hasPhoton([...checked, ...libraries]),
    gameDir: game && nativePath(dirname(game)),
    ...(libraryProblems.length > 0 && { libraryProblems }),
    ...(obstacles.length > 0 && { obstacles: [...new Set(obstacles)] }),
  };
}

export const status: Feature = {
  register(session) {
    const { checks, connection } = session;
    const hasPhoton = photonFinder();
    let sent: Status | undefined;
    const update = async (): Promise<void> => {
      const latest = await statusOf(checks, hasPhoton);
      if (JSON.stringify(latest) === JSON.stringify(sent)) return;
      const earlier = new Set(sent?.libraryProblems?.map(({ path }) => path));
      sent = latest;
      await connection.sendNotification(STATUS, latest);
      if (session.options.showsLibraryProblems === true) return;
      for (const { path, reason } of latest.libraryProblems ?? [])
        if (!earlier.has(path))
          await connection.sendNotification(ShowMessageNotification.type, {
            type: MessageType.Warning,
            message: `photonc: ${reason}. Checking goes on without it.`,
          });
    };
    session.events.on("settled", () => void session.guarded(update));
  },
};
