// The types of decode-dxt, which ships none.
declare module "decode-dxt" {
  /** Returns RGBA. It skips the blocks at the edge of an image whose sides are not multiples of 4. */
  export default function decodeDxt(blocks: DataView, width: number, height: number, format: string): Uint8Array;
}
