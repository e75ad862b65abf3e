// Go to definition, and find references.
import { DefinitionRequest, ReferencesRequest } from "vscode-languageserver";
import { draftOf } from "../../ide/draft.js";
import { definitionsAt, referencesAt } from "../../ide/navigation.js";
import type { Feature } from "../session.js";

export const navigation: Feature = {
  capabilities: { definitionProvider: true, referencesProvider: true },
  register(session) {
    session.onPosition(DefinitionRequest.type, (file, offset) =>
      definitionsAt(draftOf(file), offset).map((at) => session.places.locationOf(at)),
    );
    session.onPosition(ReferencesRequest.type, (file, offset, { context }) => {
      const found = referencesAt(draftOf(file), offset, { withDefinitions: context.includeDeclaration });
      return found.map((at) => session.places.locationOf(at));
    });
  },
};
