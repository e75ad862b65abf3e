// Sets up the language server: initialisation, settings and workspace folders. The requests are in `requests/`.
import type {
  Connection,
  DidChangeWorkspaceFoldersParams,
  InitializeParams,
  ServerCapabilities,
} from "vscode-languageserver";
import manifest from "../../package.json" with { type: "json" };
import { NODE_HOST } from "../host/node-host.js";
import type { LibrarySettings } from "./checks.js";
import { diskChanges } from "./disk-changes.js";
import { documents } from "./documents.js";
import { TRUST_GRANTED } from "./editor-protocol.js";
import { publisher } from "./publisher.js";
import { FEATURES } from "./requests/index.js";
import { Session } from "./session.js";
import { status } from "./status.js";

const fieldsOf = (value: unknown): Record<string, unknown> => (typeof value === "object" ? { ...value } : {});
const isPath = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";

/** What is not given stays as it was, and an empty `gameDir` goes back to the default. */
function settingsFrom(given: unknown, earlier: LibrarySettings): LibrarySettings {
  const { libraries = earlier.libraries, gameDir = earlier.gameDir } = fieldsOf(given);
  return {
    libraries: [libraries].flat().filter(isPath),
    gameDir: isPath(gameDir) ? gameDir : NODE_HOST.gameDirSetting,
  };
}

function folderUrisOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : rootUri ? [rootUri] : [];
}

export function serve(connection: Connection): void {
  const session = new Session(connection);
  const { checks, places } = session;
  const features = [documents, publisher, diskChanges, status, ...FEATURES];
  const configure = (folders: readonly string[], settings: LibrarySettings): void => {
    if (JSON.stringify([folders, settings]) !== JSON.stringify([checks.folders, checks.settings]))
      session.configure(folders, settings);
  };

  connection.onInitialize((params) => {
    session.client = params.capabilities;
    session.options = fieldsOf(params.initializationOptions);
    places.hasArchiveUris = session.options.archiveUris === true;
    checks.isTrusted = session.options.trusted !== false;
    checks.configure(places.pathsOf(folderUrisOf(params)), settingsFrom(params.initializationOptions, {}));
    const capabilities = features.reduce<ServerCapabilities>((all, feature) => ({ ...all, ...feature.capabilities }), {
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    });
    if (session.options.publishFindings === true) delete capabilities.diagnosticProvider;
    return { capabilities, serverInfo: { name: "photonc", version: manifest.version } };
  });
  connection.onInitialized(() => {
    connection.onNotification("workspace/didChangeWorkspaceFolders", ({ event }: DidChangeWorkspaceFoldersParams) => {
      const [added, removed] = [event.added, event.removed].map((folders) =>
        places.pathsOf(folders.map(({ uri }) => uri)),
      );
      const remaining = checks.folders.filter((folder) => !removed?.includes(folder));
      configure([...new Set([...remaining, ...(added ?? [])])], checks.settings);
    });
    session.events.emit("change", undefined);
  });
  connection.onDidChangeConfiguration(({ settings }) =>
    configure(checks.folders, settingsFrom(fieldsOf(settings).photonc ?? settings, checks.settings)),
  );
  // Trust has its own notification, since an untrusted workspace can write settings.
  connection.onNotification(TRUST_GRANTED, () => {
    checks.isTrusted = true;
    session.configure();
  });
  for (const feature of features) feature.register(session);
  connection.listen();
}
