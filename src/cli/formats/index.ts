// The report formats of `check`.
import type { Report } from "../../project/report.js";
import { paletteFor } from "../colours.js";

type Formatter = (report: Report) => string | Promise<string>;

/** Each format is loaded when it is chosen. */
export const FORMATS = {
  async pretty(): Promise<Formatter> {
    const [{ pretty }, palette] = await Promise.all([import("./pretty.js"), paletteFor(1)]);
    return (report) => pretty(report, palette);
  },
  compact: async (): Promise<Formatter> => (await import("./compact.js")).compact,
  json: async (): Promise<Formatter> => (await import("./json.js")).json,
  github: async (): Promise<Formatter> => (await import("./github.js")).github,
  sarif: async (): Promise<Formatter> => (await import("./sarif.js")).sarif,
};

export type Format = keyof typeof FORMATS;
