// Converts between the protocol's URIs and positions, and photonc's paths and byte offsets.
import type { Location, Position, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { groupBy } from "../base/collections.js";
import type { Edit } from "../diagnostics/problem.js";
import type { Source, Span } from "../base/source.js";
import { decode } from "../base/text.js";
import { givenPath } from "../files/given-paths.js";
import { basename, join, relative } from "../files/paths.js";
import { DISK, nativePath } from "../host/disk.js";
import { NODE_HOST } from "../host/node-host.js";
import { archivedSource, archiveOf, pathInArchiveUri, shownText } from "./archives.js";
import { ARCHIVE_SCHEME } from "./editor-protocol.js";
import { scratchFile } from "./scratch.js";

export const fileUri = (path: string): URI => URI.file(nativePath(path));

export class Places {
  /** The documents that the editor has open, by path. */
  readonly open = new Map<string, TextDocument>();
  /** Whether the client opens `photonc-archive:` URIs. Any other is given a copy of the file. */
  hasArchiveUris = false;
  private readonly archives: string[] = [];
  /** The file in an archive that each copy was made of. */
  private readonly originals = new Map<string, string>();

  /** The path of a URI, in the letter case that the disk has. Undefined for a URI that is not a file's. */
  pathOf(uri: string): string | undefined {
    for (const [path, document] of this.open) if (document.uri === uri) return path;
    const parsed = URI.parse(uri);
    return parsed.scheme === "file" ? givenPath(DISK, NODE_HOST.cwd, parsed.fsPath) : undefined;
  }

  pathsOf(uris: readonly string[]): string[] {
    return uris.flatMap((uri) => this.pathOf(uri) ?? []);
  }

  /** The URI of a path. An open file keeps the client's own spelling of it. */
  uriOf(path: string): string {
    const document = this.open.get(path);
    if (document) return document.uri;
    const archive = archiveOf(path);
    if (archive === undefined) return fileUri(path).toString();
    if (this.hasArchiveUris) return fileUri(path).with({ scheme: ARCHIVE_SCHEME }).toString();
    if (!this.archives.includes(archive)) this.archives.push(archive);
    const source = archivedSource(path);
    const name = `archives/${this.archives.indexOf(archive)}/${basename(archive)}/${relative(archive, path)}`;
    if (!source) return fileUri(path).toString();
    const copy = fileUri(scratchFile(name, shownText(source))).toString();
    this.originals.set(this.pathOf(copy) ?? copy, path);
    return copy;
  }

  /** The file in an archive that a read-only document shows. */
  archivedPathOf(uri: string): string | undefined {
    const named = pathInArchiveUri(uri);
    const archive = named === undefined ? undefined : archiveOf(named);
    if (named === undefined || archive === undefined) return this.originals.get(this.pathOf(uri) ?? uri);
    // A client may spell a drive's letter otherwise.
    return join(givenPath(DISK, NODE_HOST.cwd, archive), relative(archive, named));
  }

  /** The byte offset of a position. A position past the end of its line counts as that end. */
  offsetAt(source: Source, { line, character }: Position): number {
    const bytes = source.lineBytes(line + 1);
    const wanted = Math.max(0, character - this.bomWidth(source.path, line));
    const units = wanted + Number(/[\udc00-\udfff]/.test(decode(bytes).charAt(wanted)));
    // Binary search for the longest prefix of the line that decodes to at most that many UTF-16 units.
    let [low, high] = [0, bytes.length];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (decode(bytes.slice(0, middle)).length <= units) low = middle;
      else high = middle - 1;
    }
    return source.lineStart(line + 1) + low;
  }

  /** The protocol's position for a line and a column that count from 1. */
  positionIn(path: string, line: number, column: number): Position {
    return { line: line - 1, character: column - 1 + this.bomWidth(path, line - 1) };
  }

  private positionOf(source: Source, offset: number): Position {
    if (offset < source.lineStart(1)) return { line: 0, character: 0 };
    const { line, column } = source.position(offset);
    return this.positionIn(source.path, line, column);
  }

  rangeOf({ source, start, end }: Span): Range {
    return { start: this.positionOf(source, start), end: this.positionOf(source, end) };
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(span.source.path), range: this.rangeOf(span) };
  }

  /** The texts of `edits` are bytes, which must be UTF-8. */
  workspaceEditOf(edits: readonly Edit[]): WorkspaceEdit {
    const textEditOf = ({ at, text }: Edit): TextEdit => ({ range: this.rangeOf(at), newText: decode(text) });
    const byFile = [...groupBy(edits, ({ at }) => at.source.path)];
    return { changes: Object.fromEntries(byFile.map(([path, inFile]) => [this.uriOf(path), inFile.map(textEditOf)])) };
  }

  /** Whether the client counts a byte order mark as a character, which a `Source` never does. */
  showsByteOrderMark(path: string): boolean {
    return this.open.get(path)?.getText().startsWith("\ufeff") === true;
  }

  private bomWidth(path: string, line: number): number {
    return Number(line === 0 && this.showsByteOrderMark(path));
  }
}
