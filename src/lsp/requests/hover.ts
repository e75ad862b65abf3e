import { HoverRequest, MarkupKind } from "vscode-languageserver";
import { hoverAt } from "../../ide/hover/index.js";
import { asMarkdown, asPlainText } from "../../ide/hover/prose.js";
import type { Feature } from "../session.js";

export const hover: Feature = {
  capabilities: { hoverProvider: true },
  register(session) {
    session.onPosition(HoverRequest.type, (file, offset) => {
      const { places, client } = session;
      const found = hoverAt(file, offset);
      if (!found) return null;
      const contents = client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown)
        ? { kind: MarkupKind.Markdown, value: asMarkdown(found.blocks) }
        : { kind: MarkupKind.PlainText, value: asPlainText(found.blocks) };
      return { contents, range: places.rangeOf(found.at) };
    });
  },
};
