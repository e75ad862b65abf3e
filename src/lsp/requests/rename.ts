import { PrepareRenameRequest, RenameRequest } from "vscode-languageserver";
import { UsageError } from "../../base/errors.js";
import type { Refusable } from "../../edits/refusal.js";
import { prepareRename, renameEdits } from "../../ide/rename/rename.js";
import type { Feature } from "../session.js";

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
    session.onPosition(PrepareRenameRequest.type, (file, offset) => {
      const found = valueOrThrow(prepareRename(file, offset));
      return found ? { range: places.rangeOf(found.at), placeholder: found.name } : null;
    });
    session.onPosition(RenameRequest.type, (file, offset, { newName }) => {
      const edits = valueOrThrow(renameEdits(file, offset, newName));
      return edits ? places.workspaceEditOf(edits) : null;
    });
  },
};
