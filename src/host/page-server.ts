// The HTTP server of `preview --watch` and `edit`. It serves one page and its updates, to this computer only.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";

const LOOPBACK = "127.0.0.1";
const MOST_CALL_BYTES = 1024 * 1024;
const HEADERS = {
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Content-Security-Policy": "frame-ancestors 'none'",
  // A link to the Workshop must not pass on the page's address.
  "Referrer-Policy": "same-origin",
};

export interface ServedPage {
  /** The current page, which will fetch its updates from `updatesAt` and post its calls to `callsAt`. */
  html(addresses: { updatesAt: string; callsAt: string | undefined }): string;
  /**
   * Starts to follow an open page, which has this version or none. Each call of the result gives the next update as one
   * line of text, or undefined when that page is up to date.
   */
  follow(version: number | undefined): () => string | undefined;
  /** Increases with each change. */
  version(): number;
  /** Answers a call, and never rejects. A page that takes calls is served only under a secret token. */
  call?: ((body: unknown) => Promise<object>) | undefined;
}

export interface PageServer {
  url: string;
  /** Tells the open pages of a new version. */
  announce(): void;
  close(): void;
}

const start = (response: ServerResponse, status: number, type: string): ServerResponse =>
  response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` });

const refuse = (response: ServerResponse, status: number, why: string): void =>
  void start(response, status, "text/plain").end(`${why}\n`);

/** Takes the same time wherever the two differ, so that timing tells nothing of the token. */
function startsWith(url: string, prefix: string): boolean {
  const [given, wanted] = [Buffer.from(url).subarray(0, prefix.length), Buffer.from(prefix)];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}

export async function servePage(page: ServedPage): Promise<PageServer> {
  const { call } = page;
  const base = call ? `/${randomBytes(16).toString("hex")}/` : "/";
  const clients = new Map<ServerResponse, () => string | undefined>();
  // A page that reads slowly gets the latest version when it is ready, and not each one in between.
  const catchUp = (response: ServerResponse): void => {
    while (!response.writableNeedDrain) {
      const update = clients.get(response)?.();
      if (update === undefined) return;
      response.write(`data: ${update}\n\n`);
    }
  };

  const answerCall = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const { origin, "content-length": length } = request.headers;
    if (origin === undefined) return refuse(response, 403, "Calls are taken only from the editor's own page.");
    // Node reads no more than the stated length.
    if (length === undefined) return refuse(response, 411, "A call must state its length.");
    if (Number(length) > MOST_CALL_BYTES) return refuse(response, 413, "A call can have 1 MB at most.");
    const body = await json(request).catch(() => undefined);
    if (body === undefined) return refuse(response, 400, "A call must be JSON.");
    const result = await call?.(body);
    start(response, 200, "application/json").end(JSON.stringify({ result, version: page.version() }));
  };

  const answer = (request: IncomingMessage, response: ServerResponse): void => {
    const { method, url = "", headers } = request;
    const host = headers.host?.toLowerCase() ?? "";
    // Refusing other host names blocks DNS rebinding, where a web site points its own name at this address.
    const isOwnHost = [`${LOOPBACK}:${port}`, `localhost:${port}`].includes(host);
    if (!isOwnHost || (headers.origin ?? `http://${host}`) !== `http://${host}` || !startsWith(url, base))
      return refuse(response, 403, "This page is served only under the whole address that photonc printed.");
    const path = url.slice(base.length);
    if (call && method === "POST" && path === "call") return void answerCall(request, response);
    if (method !== "GET" && method !== "HEAD") return refuse(response, 405, "Only GET is served.");
    if (path === "") {
      const addresses = { updatesAt: `${base}updates?since=${page.version()}`, callsAt: call && `${base}call` };
      return void start(response, 200, "text/html").end(page.html(addresses));
    }
    const since = /^updates(?:\?since=(\d{1,9}))?$/.exec(path);
    if (!since || method === "HEAD") return refuse(response, 404, "There is only the preview here.");
    clients.set(response, page.follow(since[1] === undefined ? undefined : Number(since[1])));
    start(response, 200, "text/event-stream").flushHeaders();
    response.on("drain", () => catchUp(response)).on("close", () => clients.delete(response));
    catchUp(response);
  };

  const server = createServer(answer).listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://${LOOPBACK}:${port}${base}`,
    announce: () => [...clients.keys()].forEach(catchUp),
    close: () => server.close().closeAllConnections(),
  };
}
