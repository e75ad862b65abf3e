// Where Steam is installed on each system.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { portablePath } from "./disk.js";

type Environment = Readonly<Record<string, string | undefined>>;

const REGISTRY_KEYS = [String.raw`HKCU\Software\Valve\Steam`, String.raw`HKLM\SOFTWARE\WOW6432Node\Valve\Steam`];
const LONGEST_MILLISECONDS = 10_000;

/** Steam's folders below the home folder, for Valve's own package, Debian's, Flatpak and Snap. */
const ON_LINUX = [
  ".steam/steam",
  ".steam/root",
  ".local/share/Steam",
  ".steam/debian-installation",
  ".var/app/com.valvesoftware.Steam/.local/share/Steam",
  ".var/app/com.valvesoftware.Steam/data/Steam",
  "snap/steam/common/.local/share/Steam",
];

/** `reg query` prints in the console's code page, which garbles a path such as C:\Zoë. An export is Unicode. */
function registeredFolder(key: string, { SystemRoot = "C:\\Windows", TEMP = SystemRoot }: Environment): string[] {
  let scratch: string | undefined;
  try {
    scratch = mkdtempSync(join(TEMP, "photonc-"));
    const file = join(scratch, "steam.reg");
    // For a bare name, Windows would run a reg.exe that lies in the addon.
    execFileSync(join(SystemRoot, "System32/reg.exe"), ["export", key, file, "/y"], {
      stdio: "ignore",
      timeout: LONGEST_MILLISECONDS,
      windowsHide: true,
    });
    const path = /^"(?:SteamPath|InstallPath)"="(.+)"/im.exec(readFileSync(file, "utf16le"))?.[1];
    return path === undefined ? [] : [path.replaceAll("\\\\", "\\")];
  } catch {
    // The key is not there, or the registry is closed to this user.
    return [];
  } finally {
    if (scratch !== undefined) rmSync(scratch, { recursive: true, force: true });
  }
}

export function usualSteamFolders(platform: string, env: Environment): string[] {
  const below = (folder: string | undefined, ...names: string[]): string[] =>
    folder ? names.map((name) => `${folder}/${name}`) : [];
  if (platform === "darwin") return below(env.HOME, "Library/Application Support/Steam");
  if (platform !== "win32") return [...below(env.XDG_DATA_HOME, "Steam"), ...below(env.HOME, ...ON_LINUX)];
  return [env["ProgramFiles(x86)"], env.ProgramFiles, env.SystemDrive].flatMap((folder) => below(folder, "Steam"));
}

export function steamFolders(): string[] {
  const { platform, env } = process;
  const registered = platform === "win32" ? REGISTRY_KEYS.flatMap((key) => registeredFolder(key, env)) : [];
  return [...registered, ...usualSteamFolders(platform, env)].map(portablePath);
}
