import { RequestType } from "vscode-languageserver";
import { UsageError } from "../../base/errors.js";
import { archivedSource, shownText } from "../archives.js";
import type { Feature } from "../feature.js";

const ARCHIVE_TEXT = new RequestType<{ uri: string }, { text: string }, void>("photonc/archiveText");

/** The text behind a `photonc-archive:` URI. */
export const archiveText: Feature = {
  register(session) {
    session.on(ARCHIVE_TEXT, ({ uri }) => {
      const path = session.places.archivedPathOf(uri);
      const source = path === undefined ? undefined : archivedSource(path);
      if (!source) throw new UsageError(`no archive holds ${uri}`);
      return { text: shownText(source) };
    });
  },
};
