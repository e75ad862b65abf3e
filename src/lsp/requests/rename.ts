import { PrepareRenameRequest, RenameRequest } from "vscode-languageserver";
import { UsageError } from "../../base/errors.js";
import type { Refusable } from "../../edits/refusal.js";
import { prepareRename, renameEdits } from "../../ide/rename/rename.js";
import type { Feature } from "../feature.js";

/**
 * Throws a refusal as an error. Where no Photon name stands it gives undefined, so that a Lua server can rename there.
 */
function valueOrThrow<T>(result: Refusable<T>): T | undefined {
  if (result.ok) return result.value;
  if (result.cause === "no-name") return undefined;
  throw new UsageError(result.reason);
}

export const rename: Feature = {
  capabilities: { renameProvider: { prepareProvider: true } },
  register(session) {
    const { places } = session;
    session.onFile(PrepareRenameRequest.type, (file, { position }) => {
      const found = valueOrThrow(prepareRename(file, places.offsetAt(file.source, position)));
      return found ? { range: places.rangeOf(found.at), placeholder: found.name } : null;
    });
    session.onFile(RenameRequest.type, (file, { position, newName }) => {
      const edits = valueOrThrow(renameEdits(file, places.offsetAt(file.source, position), newName));
      return edits ? places.workspaceEditOf(edits) : null;
    });
  },
};
