import type { Report } from "../../workspace/report.js";
import { inertJson } from "../output.js";

export const json = (report: Report): string =>
  inertJson({
    ...report,
    diagnostics: report.diagnostics.map((diagnostic) => ({ ...diagnostic, excerpt: undefined })),
  });
