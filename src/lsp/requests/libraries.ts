// The requests with which an editor lets its user choose, find and remove libraries, and read their archives.
import { createScanner, findNodeAtLocation, parseTree } from "jsonc-parser";
import { UsageError } from "../../base/errors.js";
import { NODE_HOST } from "../../host/node-host.js";
import { libraryProblems, searchSteam } from "../../operations/find-libraries.js";
import { archivedSource, shownText } from "../archives.js";
import { editorRequest, type Feature } from "../session.js";

interface TextRange {
  start: number;
  end: number;
}

/** The first token at or after an offset, if it is a comma. */
function commaAt(text: string, offset: number): TextRange | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset);
  scanner.scan();
  const start = scanner.getTokenOffset();
  return text[start] === "," ? { start, end: start + 1 } : undefined;
}

/**
 * The ranges to delete from a photonc.json: an entry of `libraries` and one comma. jsonc-parser's `modify` would
 * delete comments too.
 */
function removalOf(text: string, library: string): TextRange[] {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  const nodes = (tree && findNodeAtLocation(tree, ["libraries"])?.children) ?? [];
  const entries = nodes.map(({ offset, length }) => ({ start: offset, end: offset + length }));
  const index = nodes.findIndex(({ value }) => value === library);
  const [before, entry] = [entries[index - 1], entries[index]];
  if (!entry) return [];
  const comma = commaAt(text, entry.end) ?? (before && commaAt(text, before.end));
  const start = text.slice(0, entry.start).trimEnd().length;
  // The space before the entry goes with it, unless that would move what follows into a comment.
  const followsPunctuation =
    "[,".includes(text.charAt(start - 1)) && !text.slice(before?.end ?? 0, start).includes("//");
  return [followsPunctuation ? { ...entry, start } : entry, ...(comma ? [comma] : [])];
}

export const libraries: Feature = {
  register(session) {
    session.on(editorRequest("photonc/libraryProblems"), ({ libraries, gameDir }) =>
      libraryProblems(NODE_HOST, { libraries, gameDir, cwd: session.checks.folders[0] }),
    );
    session.on(editorRequest("photonc/searchSteam"), () => {
      const gameDir = searchSteam(NODE_HOST);
      session.configure();
      return { gameDir };
    });
    session.on(editorRequest("photonc/libraryRemoval"), ({ text, library }) => removalOf(text, library));
    session.on(editorRequest("photonc/archiveText"), ({ uri }) => {
      const path = session.places.archivedPathOf(uri);
      const source = path === undefined ? undefined : archivedSource(path);
      if (!source) throw new UsageError(`no archive holds ${uri}`);
      return { text: shownText(source) };
    });
  },
};
