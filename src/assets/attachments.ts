// Reads the attachments (named points on bones) of a .mdl file.
import { ModelReader } from "./model-reader.js";

export type Triple = [number, number, number];

/** The position and axes are relative to the attachment's bone. */
export interface Attachment {
  name: string;
  bone: number;
  position: Triple;
  axes: [Triple, Triple, Triple];
}

const BONE_AT = 8;
const MATRIX_AT = 12;

/** The file's header must already have been checked, as `readModel` does. */
export function readAttachments(mdl: Uint8Array): Attachment[] {
  const reader = new ModelReader(mdl);
  return reader.list("attachments").map((at) => {
    const matrix = reader.floats(at + MATRIX_AT, 12);
    const column = (i: number): Triple => [matrix[i] ?? 0, matrix[4 + i] ?? 0, matrix[8 + i] ?? 0];
    return {
      name: reader.name(at),
      bone: reader.int(at + BONE_AT),
      position: column(3),
      axes: [column(0), column(1), column(2)],
    };
  });
}
