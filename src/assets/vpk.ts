// Reads the index of a Valve pack, in which the game keeps its own models, textures and sounds.
import { byteString, describeWrongKind, FormatError, type ReadAt, viewOf } from "./bytes.js";

/** A byte range in the index file, or in the numbered archive beside it that `volume` names. */
export interface PackPiece {
  volume: number | undefined;
  offset: number;
  size: number;
}

export interface PackEntry {
  /** The path as a byte string, with one byte in each character. */
  path: string;
  /** A file's first bytes may lie in the index itself, and the rest elsewhere. */
  pieces: PackPiece[];
}

const SIGNATURE = "\x34\x12\xaa\x55";
const HEADER_BYTES: Partial<Record<number, number>> = { 1: 12, 2: 28 };
const RECORD_BYTES = 18;
const RECORD_END = 0xffff;
/** The volume number of content that is stored in the index file, after the index. */
const AFTER_INDEX = 0x7fff;
/** Stands for a folder or an extension that a file does not have. */
const NONE = " ";

const MOST_INDEX_BYTES = 16 * 1024 * 1024;
const MOST_FILES = 200_000;
/** The game cannot open a path that is longer than this. */
const LONGEST_PATH = 260;

const damaged = (how: string): FormatError => new FormatError(`it is damaged: ${how}`);
const cutShort = (): FormatError => new FormatError("it is cut short. Let Steam verify the game's files");

function indexRange(header: Uint8Array): { start: number; end: number } {
  if (byteString(header.subarray(0, 4)) !== SIGNATURE)
    throw new FormatError(describeWrongKind(header) ?? "it is not a Valve pack");
  if (header.length < 12) throw cutShort();
  const [version, size] = [viewOf(header).getUint32(4, true), viewOf(header).getUint32(8, true)];
  const start = HEADER_BYTES[version];
  if (start === undefined) throw new FormatError(`it is a version ${version} pack, and photonc reads versions 1 and 2`);
  if (size > MOST_INDEX_BYTES) throw new FormatError("its list of files is larger than 16 MB");
  return { start, end: start + size };
}

/** The index lists extensions, each with its folders, each with its files. An empty name ends a list. */
export function readPackIndex(readAt: ReadAt, packSize: number): PackEntry[] {
  const { start, end } = indexRange(readAt(0, 40));
  const index = readAt(0, end);
  if (index.length < end) throw cutShort();
  const view = viewOf(index);
  let at = start;

  function* names(): Generator<string> {
    for (;;) {
      const zero = index.indexOf(0, at);
      if (zero < 0) throw damaged("its list of files has no end");
      if (zero - at > LONGEST_PATH) throw damaged(`a name in it is longer than ${LONGEST_PATH} bytes`);
      const name = byteString(index.subarray(at, zero));
      at = zero + 1;
      if (name === "") return;
      yield name;
    }
  }

  function pieces(): PackPiece[] {
    if (at + RECORD_BYTES > end || view.getUint16(at + 16, true) !== RECORD_END)
      throw damaged("a file's record has no end");
    const head = { volume: undefined, offset: at + RECORD_BYTES, size: view.getUint16(at + 4, true) };
    const volume = view.getUint16(at + 6, true);
    const [offset, size] = [view.getUint32(at + 8, true), view.getUint32(at + 12, true)];
    const rest = volume === AFTER_INDEX ? { volume: undefined, offset: end + offset, size } : { volume, offset, size };
    if (rest.volume === undefined && size > 0 && rest.offset + size > packSize) throw cutShort();
    at = head.offset + head.size;
    return [head, rest].filter((piece) => piece.size > 0);
  }

  const entries: PackEntry[] = [];
  let files = 0;
  for (const extension of names()) {
    for (const folder of names()) {
      const [before, after] = [folder === NONE ? "" : `${folder}/`, extension === NONE ? "" : `.${extension}`];
      for (const name of names()) {
        if (++files > MOST_FILES) throw new FormatError("it lists more than 200,000 files");
        const entry = { path: before + name + after, pieces: pieces() };
        if (entry.path.length <= LONGEST_PATH) entries.push(entry);
      }
    }
  }
  return entries;
}

/** Whether a file holds an index, unlike the numbered volumes beside it. */
export const isPackIndexName = (name: string): boolean => /(?<!_\d{3})\.vpk$/i.test(name);

/** The volumes of NAME_dir.vpk are NAME_000.vpk and onwards. */
export const volumePath = (indexPath: string, volume: number): string =>
  indexPath.replace(/(?:_dir)?(\.vpk)$/i, `_${String(volume).padStart(3, "0")}$1`);
