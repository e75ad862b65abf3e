import type { Host } from "../files/host.js";
import { DISK, nativePath, portablePath } from "./disk.js";
import { packageFile } from "./package-files.js";
import { steamFolders } from "./steam-folders.js";

/** Steam's folders. They are cached, since finding them may start reg.exe. */
let steam: string[] | undefined;

/** The Host for Node.js: this process and its disk. Parts that most runs do not need are loaded on demand. */
export const NODE_HOST: Host = {
  files: DISK,
  get cwd() {
    return portablePath(process.cwd());
  },
  isWindows: process.platform === "win32",
  get gameDirSetting() {
    // The Command Prompt keeps the quotes of `set NAME="value"`.
    return process.env.PHOTONC_GAME_DIR?.trim().replace(/^"(.*)"$/, "$1") || undefined;
  },
  steamFolders: (refresh) => (steam = (refresh ? undefined : steam) ?? steamFolders()),
  openCacheStore: async (notify) => (await import("./cache-folder.js")).openCacheStore(notify),
  nativePath,
  glob: async (...args) => (await import("./glob.js")).glob(...args),
  writer: async () => ({ ...(await import("./put-files.js")), ...(await import("./rewrite.js")) }),
  revision: async (...args) => (await import("./git.js")).readRevision(...args),
  packageFile,
};
