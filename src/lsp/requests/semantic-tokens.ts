import { SemanticTokensBuilder, SemanticTokensRequest, SemanticTokenTypes } from "vscode-languageserver";
import { draftOf } from "../../ide/draft.js";
import { type TokenKind, tokensOf } from "../../ide/tokens.js";
import type { Feature } from "../session.js";

/** Standard types, which every theme colours. */
const TOKEN_TYPES: Record<TokenKind, SemanticTokenTypes> = {
  group: SemanticTokenTypes.variable,
  element: SemanticTokenTypes.number,
  state: SemanticTokenTypes.enumMember,
  slot: SemanticTokenTypes.typeParameter,
};
const tokenTypes = Object.values(TOKEN_TYPES);

export const semanticTokens: Feature = {
  capabilities: { semanticTokensProvider: { legend: { tokenTypes, tokenModifiers: [] }, full: true } },
  register(session) {
    session.onFile(SemanticTokensRequest.type, (file) => {
      const builder = new SemanticTokensBuilder();
      for (const { kind, at } of tokensOf(draftOf(file))) {
        const { start, end } = session.places.rangeOf(at);
        const type = tokenTypes.indexOf(TOKEN_TYPES[kind]);
        builder.push(start.line, start.character, end.character - start.character, type, 0);
      }
      return { data: builder.build().data };
    });
  },
};
