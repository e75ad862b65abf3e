// What every request works with.
import { EventEmitter } from "node:events";
import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  type RequestType,
  ResponseError,
} from "vscode-languageserver";
import { InternalError, UsageError } from "../base/errors.js";
import type { OpenFile } from "../ide/open-file.js";
import { Checks, type LibrarySettings } from "./checks.js";
import type { ClientOptions } from "./editor-protocol.js";
import { Places } from "./places.js";

interface SessionEvents {
  /** Any answer may be different now. `edited` is the file that was opened, typed in or closed, when that is the cause. */
  change: [edited: string | undefined];
  /** Every file has been checked since the last change. */
  settled: [];
}

export class Session {
  readonly events = new EventEmitter<SessionEvents>();
  client: ClientCapabilities = {};
  options: ClientOptions = {};
  /** Whether every file has been checked since the last change. */
  isSettled = false;
  /** Every URI for which a request was answered with findings. */
  readonly reportedUris = new Set<string>();
  readonly places = new Places();
  readonly checks = new Checks(
    (message) => this.connection.console.warn(message),
    (error) => this.logFault(error),
  );

  constructor(readonly connection: Connection) {}

  /** Whether the client asks for findings. Any other is sent them. */
  get isPulled(): boolean {
    return this.client.textDocument?.diagnostic !== undefined && this.options.publishFindings !== true;
  }

  /** Checks everything anew, with other folders or settings if they are given. */
  configure(folders?: readonly string[], settings?: LibrarySettings): void {
    this.checks.configure(folders, settings);
    this.events.emit("change", undefined);
  }

  /** Undefined for a file that is not Photon's. */
  async fileAt(uri: string): Promise<OpenFile | undefined> {
    const archived = this.places.archivedPathOf(uri);
    if (archived !== undefined) return this.checks.openInLibrary(archived);
    const path = this.places.pathOf(uri);
    return path === undefined ? undefined : this.checks.of(path)?.open(path);
  }

  /**
   * Answers a request. One that was cancelled while it waited is not worked on. A `UsageError` refuses it with that
   * message, and any other error costs just this answer.
   */
  on<Params, Result, Failure>(
    type: RequestType<Params, Result, Failure>,
    answer: (params: Params) => NoInfer<Result> | Promise<NoInfer<Result>>,
  ): void {
    this.connection.onRequest(type.method, async (params: Params, token: CancellationToken) => {
      if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
      try {
        return await answer(params);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        if (error instanceof UsageError) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
        throw new ResponseError(ErrorCodes.InternalError, this.logFault(error));
      }
    });
  }

  /** The same, for a request about one document. A file that is not Photon's gets null. */
  onFile<Params extends { textDocument: { uri: string } }, Result, Failure>(
    type: RequestType<Params, Result, Failure>,
    answer: (file: OpenFile, params: Params) => NoInfer<Result> | Promise<NoInfer<Result>>,
  ): void {
    this.on(type, async (params) => {
      const file = await this.fileAt(params.textDocument.uri);
      return file ? answer(file, params) : (null as Result);
    });
  }

  /** Work that no request waits for. */
  async guarded(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.logFault(error);
    }
  }

  private logFault(error: unknown): string {
    const where = error instanceof InternalError ? ` while working on ${error.file}` : "";
    const cause = error instanceof InternalError ? error.cause : error;
    const message = `internal error of photonc${where}: ${cause instanceof Error ? cause.message : String(cause)}`;
    this.connection.console.error(`${message}\n${(cause instanceof Error && cause.stack) || ""}`);
    return message;
  }
}
