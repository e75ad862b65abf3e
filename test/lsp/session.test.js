// What the server does around each request.
import { expect, test } from "vitest";
import { CancellationTokenSource, HoverRequest, LSPErrorCodes } from "vscode-languageserver";
import { UsageError } from "../../src/base/errors.js";
import { Session } from "../../src/lsp/session.js";

function serving(answer) {
  const [handlers, logged] = [[], []];
  const connection = {
    onRequest: (_, handler) => handlers.push(handler),
    console: { error: (text) => logged.push(text) },
  };
  new Session(connection).on(HoverRequest.type, answer);
  return { logged, ask: (params, { token } = new CancellationTokenSource()) => handlers[0](params, token) };
}

test("a request that was cancelled while it waited is not worked on", async () => {
  const worked = [];
  const { ask } = serving((params) => worked.push(params));
  const stale = new CancellationTokenSource();
  stale.cancel();
  await expect(ask("stale", stale)).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  await ask("new");
  expect(worked).toEqual(["new"]);
});

test("a fault costs one answer and is logged, and a refusal is only answered", async () => {
  const { ask, logged } = serving((error) => (error ? Promise.reject(error) : "fine"));
  await expect(ask(new TypeError("broken"))).rejects.toThrow("internal error of photonc: broken");
  await expect(ask(new UsageError("no"))).rejects.toMatchObject({ code: LSPErrorCodes.RequestFailed, message: "no" });
  expect(await ask(undefined)).toBe("fine");
  expect(logged).toHaveLength(1);
});
