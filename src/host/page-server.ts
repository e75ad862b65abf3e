// The HTTP server of `preview --watch`. It serves one page and its updates, to this computer only.
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

const LOOPBACK = "127.0.0.1";
const HEADERS = {
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Content-Security-Policy": "frame-ancestors 'none'",
};

export interface ServedPage {
  /** The current page, which will fetch its updates from the address `updatesAt`. */
  html(updatesAt: string): string;
  /**
   * Starts to follow an open page, which has this version or none. Each call of the result gives the next update as one
   * line of text, or undefined when that page is up to date.
   */
  follow(version: number | undefined): () => string | undefined;
  /** Increases with each change. */
  readonly version: number;
}

export interface PageServer {
  url: string;
  /** Tells the open pages of a new version. */
  announce(): void;
  close(): void;
}

export async function servePage(page: ServedPage): Promise<PageServer> {
  const clients = new Map<ServerResponse, () => string | undefined>();
  // A page that reads slowly gets the latest version when it is ready, and not each one in between.
  const catchUp = (response: ServerResponse): void => {
    while (!response.writableNeedDrain) {
      const update = clients.get(response)?.();
      if (update === undefined) return;
      response.write(`data: ${update}\n\n`);
    }
  };
  const answer = ({ method, url = "", headers }: IncomingMessage, response: ServerResponse): void => {
    const start = (status: number, type: string): ServerResponse =>
      response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` });
    const since = /^\/updates(?:\?since=(\d{1,9}))?$/.exec(url);
    // Refusing other host names blocks DNS rebinding, where a web site points its own name at this address.
    if (![`${LOOPBACK}:${port}`, `localhost:${port}`].includes(headers.host?.toLowerCase() ?? ""))
      start(403, "text/plain").end("This preview is served only under its own address.\n");
    else if (method !== "GET" && method !== "HEAD") start(405, "text/plain").end("Only GET is served.\n");
    else if (url === "/") start(200, "text/html").end(page.html(`/updates?since=${page.version}`));
    else if (!since || method === "HEAD") start(404, "text/plain").end("There is only the preview here.\n");
    else {
      clients.set(response, page.follow(since[1] === undefined ? undefined : Number(since[1])));
      start(200, "text/event-stream").flushHeaders();
      response.on("drain", () => catchUp(response)).on("close", () => clients.delete(response));
      catchUp(response);
    }
  };
  const server = createServer(answer).listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://${LOOPBACK}:${port}/`,
    announce: () => [...clients.keys()].forEach(catchUp),
    close: () => server.close().closeAllConnections(),
  };
}
