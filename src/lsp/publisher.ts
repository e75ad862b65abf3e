// After a change: first the findings of the edited file, then, once the typing stops, those of all the others.
import { setImmediate } from "node:timers/promises";
import { type Diagnostic, MessageType, ShowMessageNotification } from "vscode-languageserver";
import type { Feature } from "./feature.js";
import { allFindings, findingsAt } from "./findings.js";
import type { Session } from "./session.js";

/** Long enough to take in the edits that are already waiting. */
const EDIT_MILLISECONDS = 2;
const PAUSE_MILLISECONDS = 150;
const NONE = "[]";

class Publisher {
  private readonly edited = new Set<string>();
  /** What the client was last told of each file that has findings. */
  private readonly told = new Map<string, { uri: string; findings: string }>();
  private obstacles: ReadonlySet<string> = new Set();
  private timers: NodeJS.Timeout[] = [];
  private changes = 0;

  constructor(private readonly session: Session) {}

  changed(path: string | undefined): void {
    const { session } = this;
    if (path !== undefined) this.edited.add(path);
    session.isSettled = false;
    this.changes++;
    for (const timer of this.timers) clearTimeout(timer);
    this.timers = [
      setTimeout(() => void session.guarded(() => this.answerEdits()), EDIT_MILLISECONDS),
      setTimeout(() => void this.settle(), PAUSE_MILLISECONDS),
    ];
  }

  private async answerEdits(): Promise<void> {
    const { session, edited } = this;
    const paths = this.session.isPulled ? [] : [...edited].filter((path) => session.places.open.has(path));
    edited.clear();
    for (const path of paths) this.tell(path, await findingsAt(session, path), session.checks.isPhotons(path));
    for (const check of session.checks.all) if (check.isOverdue) await check.everything();
  }

  /** It gives up at the next change, which starts it again. */
  private async settle(): Promise<void> {
    const { session, changes } = this;
    await session.guarded(async () => {
      for (const check of session.checks.all)
        if (changes === this.changes) await check.everything(() => setImmediate());
      if (changes === this.changes) await this.tellAll();
    });
    if (changes !== this.changes) return;
    session.isSettled = true;
    session.events.emit("settled");
  }

  private async tellAll(): Promise<void> {
    const { connection, checks, client } = this.session;
    const { changes } = this;
    const all = await allFindings(this.session);
    if (changes !== this.changes) return;
    const news = [...new Set([...all.keys(), ...this.told.keys()])].filter((path) =>
      this.tell(path, all.get(path) ?? []),
    );
    if (this.session.isPulled && news.length > 0 && client.workspace?.diagnostics?.refreshSupport)
      void this.session.guarded(() => connection.languages.diagnostics.refresh());
    const obstacles = new Set(
      checks.all.flatMap((check) => [...check.obstacles.values()].map(({ message }) => message)),
    );
    for (const message of obstacles)
      if (!this.obstacles.has(message))
        void connection.sendNotification(ShowMessageNotification.type, {
          type: MessageType.Error,
          message: `photonc: ${message}`,
        });
    this.obstacles = obstacles;
  }

  /** True when the findings are news. `always` answers an edit that left them as they were. */
  private tell(path: string, diagnostics: Diagnostic[], always = false): boolean {
    const { connection, places } = this.session;
    const [uri, findings, earlier] = [places.uriOf(path), JSON.stringify(diagnostics), this.told.get(path)];
    const isRespelt = earlier !== undefined && earlier.uri !== uri;
    if (!always && !isRespelt && findings === (earlier?.findings ?? NONE)) return false;
    if (findings === NONE) this.told.delete(path);
    else this.told.set(path, { uri, findings });
    if (this.session.isPulled) return true;
    const version = places.open.get(path)?.version;
    if (isRespelt) void connection.sendDiagnostics({ uri: earlier.uri, diagnostics: [] });
    void connection.sendDiagnostics({ uri, diagnostics, ...(version !== undefined && { version }) });
    return true;
  }
}

export const publisher: Feature = {
  register(session) {
    const one = new Publisher(session);
    session.events.on("change", (path) => one.changed(path));
  },
};
