// The pixel formats of .vtf files, and the conversion of the uncompressed ones to RGBA.

type Dxt = "dxt1" | "dxt3" | "dxt5";

/** A channel's lowest bit and its number of bits, in a pixel that is read as a little-endian number. */
type Channel = readonly [shift: number, bits: number];

interface PlainFormat {
  bytes: number;
  /** Red, green, blue and alpha. A missing colour is 0, and a missing alpha is 255. */
  channels: readonly (Channel | undefined)[];
  /** Whether pure blue stands for a transparent pixel. */
  isBlueScreen?: boolean;
}

export type VtfFormat = { dxt: Dxt } | PlainFormat;

/** A format with a byte for each letter. I is a grey level, and X is unused. */
function bytewise(order: string): PlainFormat {
  const channels = [/[RI]/, /[GI]/, /[BI]/, /A/].map((letter): Channel | undefined =>
    letter.test(order) ? [8 * order.search(letter), 8] : undefined,
  );
  return { bytes: order.length, channels };
}

/** A 16-bit format. Its letters run from the lowest bit up, and `widths` has the bits of each. */
function packed(order: string, widths: readonly number[]): PlainFormat {
  const channels = ["R", "G", "B", "A"].map((letter): Channel | undefined => {
    const at = order.indexOf(letter);
    return at < 0 ? undefined : [widths.slice(0, at).reduce((sum, bits) => sum + bits, 0), widths[at] ?? 0];
  });
  return { bytes: 2, channels };
}

/** By the number in a file's header. The U, V, W and Q of bump maps are read as R, G, B and A. */
export const VTF_FORMATS: Readonly<Record<number, VtfFormat>> = {
  0: bytewise("RGBA"),
  1: bytewise("ABGR"),
  2: bytewise("RGB"),
  3: bytewise("BGR"),
  4: packed("RGB", [5, 6, 5]),
  5: bytewise("I"),
  6: bytewise("IA"),
  8: bytewise("A"),
  9: { ...bytewise("RGB"), isBlueScreen: true },
  10: { ...bytewise("BGR"), isBlueScreen: true },
  11: bytewise("ARGB"),
  12: bytewise("BGRA"),
  13: { dxt: "dxt1" },
  14: { dxt: "dxt3" },
  15: { dxt: "dxt5" },
  16: bytewise("BGRX"),
  17: packed("BGR", [5, 6, 5]),
  18: packed("BGR", [5, 5, 5]),
  19: packed("BGRA", [4, 4, 4, 4]),
  20: { dxt: "dxt1" },
  21: packed("BGRA", [5, 5, 5, 1]),
  22: bytewise("RG"),
  23: bytewise("RGBA"),
  26: bytewise("RGBA"),
};

export function imageBytes(format: VtfFormat, width: number, height: number): number {
  if (!("dxt" in format)) return width * height * format.bytes;
  return Math.ceil(width / 4) * Math.ceil(height / 4) * (format.dxt === "dxt1" ? 8 : 16);
}

export function plainToRgba({ bytes, channels, isBlueScreen }: PlainFormat, image: Uint8Array): Uint8Array {
  const rgba = new Uint8Array((image.length / bytes) * 4);
  channels.forEach((channel, first) => {
    if (!channel) {
      if (first === 3) for (let to = 3; to < rgba.length; to += 4) rgba[to] = 255;
      return;
    }
    const [shift, bits] = channel;
    const most = 2 ** bits - 1;
    if (bits === 8)
      for (let from = shift >> 3, to = first; to < rgba.length; from += bytes, to += 4) rgba[to] = image[from] ?? 0;
    else
      for (let from = 0, to = first; to < rgba.length; from += 2, to += 4)
        rgba[to] = (((((image[from] ?? 0) | ((image[from + 1] ?? 0) << 8)) >> shift) & most) * 255) / most + 0.5;
  });
  if (isBlueScreen)
    for (let at = 0; at < rgba.length; at += 4)
      if (rgba[at] === 0 && rgba[at + 1] === 0 && rgba[at + 2] === 255) rgba.fill(0, at, at + 4);
  return rgba;
}
