// Answers a client that pulls diagnostics: those of one document, or of every file, open or not.
import { createHash } from "node:crypto";
import { once } from "node:events";
import {
  DocumentDiagnosticRequest,
  WorkspaceDiagnosticRequest,
  type WorkspaceDocumentDiagnosticReport,
} from "vscode-languageserver";
import type { Feature } from "../session.js";
import { allFindings, findingsAt } from "../findings.js";

export const diagnostics: Feature = {
  capabilities: {
    diagnosticProvider: { identifier: "photonc", interFileDependencies: true, workspaceDiagnostics: true },
  },
  register(session) {
    const { places } = session;
    /** Every URI for which a request was answered with findings. */
    const reportedUris = new Set<string>();
    session.on(DocumentDiagnosticRequest.type, async ({ textDocument }) => {
      const path = places.pathOf(textDocument.uri);
      const items = path === undefined ? [] : await findingsAt(session, path);
      if (items.length > 0) reportedUris.add(textDocument.uri);
      return { kind: "full" as const, items };
    });
    session.on(WorkspaceDiagnosticRequest.type, async ({ previousResultIds }) => {
      // Clients poll this request, so it waits for the typing to stop and does not delay the edited file's
      // diagnostics.
      if (!session.isSettled) await once(session.events, "settled");
      const all = await allFindings(session);
      const known = new Map(previousResultIds.map(({ uri, value }) => [uri, value]));
      const byUri = new Map([...all].map(([path, items]) => [places.uriOf(path), items]));
      for (const uri of byUri.keys()) reportedUris.add(uri);
      const reportOn = (uri: string): WorkspaceDocumentDiagnosticReport => {
        const items = byUri.get(uri) ?? [];
        const resultId = createHash("sha256").update(JSON.stringify(items)).digest("base64");
        const file = { uri, version: places.open.get(places.pathOf(uri) ?? "")?.version ?? null, resultId };
        return known.get(uri) === resultId ? { ...file, kind: "unchanged" } : { ...file, kind: "full", items };
      };
      // A client drops a file's result id when the file is closed, and keeps its findings. So a file that has ever had
      // findings is always reported on, or they would never be cleared.
      return { items: [...new Set([...reportedUris, ...known.keys()])].map(reportOn) };
    });
  },
};
