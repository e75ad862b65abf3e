// Publishes diagnostics after a change: at once for the edited file, and for all others when the typing stops.
import { setImmediate } from "node:timers/promises";
import { type Diagnostic, MessageType, ShowMessageNotification } from "vscode-languageserver";
import { allFindings, findingsAt } from "./findings.js";
import type { Feature, Session } from "./session.js";

/** A delay just long enough to take in the edits that are already queued. */
const EDIT_MILLISECONDS = 2;
const PAUSE_MILLISECONDS = 150;
const NONE = "[]";

class Publisher {
  private readonly edited = new Set<string>();
  /** The diagnostics that were last published for each file that has any, as JSON. */
  private readonly published = new Map<string, { uri: string; findings: string }>();
  private obstacles: ReadonlySet<string> = new Set();
  private timers: NodeJS.Timeout[] = [];
  private revision = 0;

  constructor(private readonly session: Session) {}

  changed(path: string | undefined): void {
    const { session } = this;
    if (path !== undefined) this.edited.add(path);
    session.isSettled = false;
    this.revision++;
    for (const timer of this.timers) clearTimeout(timer);
    this.timers = [
      setTimeout(() => void session.guarded(() => this.publishEdited()), EDIT_MILLISECONDS),
      setTimeout(() => void this.checkAll(), PAUSE_MILLISECONDS),
    ];
  }

  private async publishEdited(): Promise<void> {
    const { session, edited } = this;
    const paths = this.session.isPulled ? [] : [...edited].filter((path) => session.places.open.has(path));
    edited.clear();
    for (const path of paths) this.publish(path, await findingsAt(session, path), session.checks.isPhotonFile(path));
    for (const check of session.checks.all) if (check.isOverdue) await check.everything();
  }

  /** Checks and publishes every file. It gives up at the next change, which schedules it again. */
  private async checkAll(): Promise<void> {
    const { session, revision } = this;
    await session.guarded(async () => {
      for (const check of session.checks.all)
        if (revision === this.revision) await check.everything(() => setImmediate());
      if (revision === this.revision) await this.publishAll();
    });
    if (revision !== this.revision) return;
    session.isSettled = true;
    session.events.emit("settled");
  }

  private async publishAll(): Promise<void> {
    const { connection, checks, client } = this.session;
    const { revision } = this;
    const all = await allFindings(this.session);
    if (revision !== this.revision) return;
    const changedPaths = [...new Set([...all.keys(), ...this.published.keys()])].filter((path) =>
      this.publish(path, all.get(path) ?? []),
    );
    if (this.session.isPulled && changedPaths.length > 0 && client.workspace?.diagnostics?.refreshSupport)
      void this.session.guarded(() => connection.languages.diagnostics.refresh());
    const obstacles = new Set(checks.obstacles.map(({ message }) => message));
    for (const message of obstacles)
      if (!this.obstacles.has(message))
        void connection.sendNotification(ShowMessageNotification.type, {
          type: MessageType.Error,
          message: `photonc: ${message}`,
        });
    this.obstacles = obstacles;
  }

  /** Sends a file's diagnostics if they have changed, or `always`. Returns whether there was anything to send. */
  private publish(path: string, diagnostics: Diagnostic[], always = false): boolean {
    const { connection, places } = this.session;
    const [uri, findings, earlier] = [places.uriOf(path), JSON.stringify(diagnostics), this.published.get(path)];
    const hasNewUri = earlier !== undefined && earlier.uri !== uri;
    if (!always && !hasNewUri && findings === (earlier?.findings ?? NONE)) return false;
    if (findings === NONE) this.published.delete(path);
    else this.published.set(path, { uri, findings });
    if (this.session.isPulled) return true;
    const version = places.open.get(path)?.version;
    if (hasNewUri) void connection.sendDiagnostics({ uri: earlier.uri, diagnostics: [] });
    void connection.sendDiagnostics({ uri, diagnostics, ...(version !== undefined && { version }) });
    return true;
  }
}

export const publisher: Feature = {
  register(session) {
    const instance = new Publisher(session);
    session.events.on("change", (path) => instance.changed(path));
  },
};
