// Finds the images in a .vtf texture of version 7.0 to 7.5. It copies and decodes no pixels.
import { byteString, describeWrongKind, FormatError, viewOf } from "./bytes.js";
import { checkTextureSize } from "./texture-limits.js";
import { imageBytes, VTF_FORMATS, type VtfFormat } from "./vtf-formats.js";

export interface VtfLevel {
  width: number;
  height: number;
  bytes: Uint8Array;
}

export interface Vtf {
  format: VtfFormat;
  /** The mip levels of one frame, the largest first. Of a cube map or a volume, they hold the first face or slice. */
  levels: [VtfLevel, ...VtfLevel[]];
  clampsU: boolean;
  clampsV: boolean;
  isPointSampled: boolean;
}

/** The offsets of the header's fields. */
const AT = {
  major: 4,
  minor: 8,
  headerBytes: 12,
  width: 16,
  height: 18,
  flags: 20,
  frames: 24,
  format: 52,
  levels: 56,
  thumbnailFormat: 57,
  thumbnailWidth: 61,
  thumbnailHeight: 62,
  depth: 63,
  resourceCount: 68,
  resources: 80,
} as const;
const FLAGS = { pointSampled: 0x1, clampU: 0x4, clampV: 0x8, cubeMap: 0x4000 } as const;
const RESOURCE_BYTES = 8;
const MOST_RESOURCES = 32;
const IMAGE_RESOURCE = 0x30;
const CUBE_FACES = 6;

const cutShort = (): FormatError => new FormatError("it is cut short in its header");

function imageOffset(view: DataView, minor: number): number {
  if (minor < 3) {
    const thumbnail = VTF_FORMATS[view.getInt32(AT.thumbnailFormat, true)];
    const [width, height] = [view.getUint8(AT.thumbnailWidth), view.getUint8(AT.thumbnailHeight)];
    return view.getUint32(AT.headerBytes, true) + (thumbnail ? imageBytes(thumbnail, width, height) : 0);
  }
  const resources = Math.min(view.getUint32(AT.resourceCount, true), MOST_RESOURCES);
  for (let i = 0, at = AT.resources; i < resources; i++, at += RESOURCE_BYTES) {
    if (at + RESOURCE_BYTES > view.byteLength) throw cutShort();
    if ((view.getUint32(at, true) & 0xffffff) === IMAGE_RESOURCE) return view.getUint32(at + 4, true);
  }
  throw new FormatError("it is damaged: it does not say where its image is");
}

/** A frame that the file lacks gives its first frame. */
export function readVtf(bytes: Uint8Array, frame = 0): Vtf {
  if (byteString(bytes.subarray(0, 4)) !== "VTF\0")
    throw new FormatError(
      describeWrongKind(bytes) ?? "it is not a VTF texture. Convert it with a tool such as VTFEdit",
    );
  const view = viewOf(bytes);
  if (bytes.length < AT.depth + 1) throw cutShort();
  const [major, minor] = [view.getUint32(AT.major, true), view.getUint32(AT.minor, true)];
  if (major !== 7 || minor > 5) throw new FormatError(`it has version ${major}.${minor}, and not one of 7.0 to 7.5`);
  if (minor >= 2 && bytes.length < AT.resources) throw cutShort();

  const [width, height] = [view.getUint16(AT.width, true), view.getUint16(AT.height, true)];
  checkTextureSize(width, height);
  const formatNumber = view.getInt32(AT.format, true);
  const format = VTF_FORMATS[formatNumber];
  if (!format) throw new FormatError(`photonc does not read its pixel format, which has the number ${formatNumber}`);
  const flags = view.getUint32(AT.flags, true);
  const frames = view.getUint16(AT.frames, true) || 1;
  const depth = (minor >= 2 && view.getUint16(AT.depth, true)) || 1;

  const halved = (side: number, times: number): number => Math.max(Math.floor(side / 2 ** times), 1);
  const sizes = Array.from({ length: view.getUint8(AT.levels) || 1 }, (_, level) => {
    const size = { width: halved(width, level), height: halved(height, level) };
    return { ...size, length: imageBytes(format, size.width, size.height), slices: halved(depth, level) };
  });
  const faceBytes = frames * sizes.reduce((sum, { length, slices }) => sum + length * slices, 0);
  const start = imageOffset(view, minor);
  // Before 7.5 a cube map may have a sphere map as a seventh face. Only the file's size tells that reliably.
  const hasSphereMap = minor < 5 && start + (CUBE_FACES + 1) * faceBytes <= bytes.length;
  const faces = flags & FLAGS.cubeMap ? CUBE_FACES + Number(hasSphereMap) : 1;
  let end = start + faces * faceBytes;
  if (end > bytes.length) throw new FormatError(`it is cut short: it has ${bytes.length} bytes, and claims ${end}`);

  // The file has the smallest level first. Each level holds its frames, and each frame its faces and their slices.
  const shown = Number.isInteger(frame) && frame > 0 && frame < frames ? frame : 0;
  const levels = sizes.map(({ width, height, length, slices }) => {
    end -= frames * faces * slices * length;
    const at = end + shown * faces * slices * length;
    return { width, height, bytes: bytes.subarray(at, at + length) };
  });
  // A GPU refuses levels that follow the one of a single pixel.
  levels.splice(Math.floor(Math.log2(Math.max(width, height))) + 1);
  return {
    format,
    levels: levels as Vtf["levels"],
    clampsU: (flags & FLAGS.clampU) !== 0,
    clampsV: (flags & FLAGS.clampV) !== 0,
    isPointSampled: (flags & FLAGS.pointSampled) !== 0,
  };
}
