import { DocumentDiagnosticRequest } from "vscode-languageserver";
import type { Feature } from "../feature.js";
import { findingsAt } from "../findings.js";

export const diagnostic: Feature = {
  capabilities: {
    diagnosticProvider: { identifier: "photonc", interFileDependencies: true, workspaceDiagnostics: true },
  },
  register(session) {
    session.on(DocumentDiagnosticRequest.type, async ({ textDocument }) => {
      const path = session.places.pathOf(textDocument.uri);
      const items = path === undefined ? [] : await findingsAt(session, path);
      if (items.length > 0) session.reportedUris.add(textDocument.uri);
      return { kind: "full" as const, items };
    });
  },
};
