// The state that all requests share, and the wrappers that handle their errors.
import { EventEmitter } from "node:events";
import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  RequestType,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { InternalError, UsageError } from "../base/errors.js";
import type { OpenFile } from "../ide/open-file.js";
import { Checks, type LibrarySettings } from "./checks.js";
import type { ClientOptions, EditorRequests } from "./editor-protocol.js";
import { Places } from "./places.js";

/** One part of the server, such as hover or the watching of files. */
export interface Feature {
  capabilities?: ServerCapabilities;
  /** Called once, before the client has said anything. */
  register(session: Session): void;
}

export const editorRequest = <Method extends keyof EditorRequests>(
  method: Method,
): RequestType<EditorRequests[Method]["params"], EditorRequests[Method]["result"], void> => new RequestType(method);

type Answer<Result> = NoInfer<Result> | Promise<NoInfer<Result>>;

interface SessionEvents {
  /** Any answer may be different now. `edited` is the file that was opened, typed in or closed, when that is the cause. */
  change: [edited: string | undefined];
  /** Every file has been checked since the last change. */
  settled: [];
  /** A preview has read files that no check reads, such as textures. */
  read: [];
}

export class Session {
  readonly events = new EventEmitter<SessionEvents>();
  client: ClientCapabilities = {};
  options: ClientOptions = {};
  /** Whether every file has been checked since the last change. */
  isSettled = false;
  readonly places = new Places();
  readonly checks = new Checks(
    (message) => this.connection.console.warn(message),
    (error) => this.logFault(error),
  );

  constructor(readonly connection: Connection) {}

  /** Whether the client pulls diagnostics. Otherwise the server pushes them. */
  get isPulled(): boolean {
    return this.client.textDocument?.diagnostic !== undefined && this.options.publishFindings !== true;
  }

  /** Checks everything anew, with other folders or settings if they are given. */
  configure(folders?: readonly string[], settings?: LibrarySettings): void {
    this.checks.configure(folders, settings);
    this.events.emit("change", undefined);
  }

  /** The checked file at a URI. Undefined for a file that photonc does not check. */
  async fileAt(uri: string): Promise<OpenFile | undefined> {
    const archived = this.places.archivedPathOf(uri);
    if (archived !== undefined) return this.checks.openInLibrary(archived);
    const path = this.places.pathOf(uri);
    return path === undefined ? undefined : this.checks.of(path)?.open(path);
  }

  /**
   * Registers the handler of a request. A `UsageError` fails the request with its message. Any other error is logged,
   * and the server goes on.
   */
  on<Params, Result, Failure>(
    type: RequestType<Params, Result, Failure>,
    answer: (params: Params) => Answer<Result>,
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

  /** Like `on`, for a request about one document. The answer is null for a file that photonc does not check. */
  onFile<Params extends { textDocument: { uri: string } }, Result, Failure>(
    type: RequestType<Params, Result, Failure>,
    answer: (file: OpenFile, params: Params) => Answer<Result>,
  ): void {
    this.on(type, async (params) => {
      const file = await this.fileAt(params.textDocument.uri);
      return file ? answer(file, params) : (null as Result);
    });
  }

  /** Like `onFile`, for a request about a position, which is passed on as a byte offset. */
  onPosition<Params extends TextDocumentPositionParams, Result, Failure>(
    type: RequestType<Params, Result, Failure>,
    answer: (file: OpenFile, offset: number, params: Params) => Answer<Result>,
  ): void {
    this.onFile(type, (file, params) => answer(file, this.places.offsetAt(file.source, params.position), params));
  }

  /** Runs background work, and logs its errors in place of throwing them. */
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
