// `check --format json`: the report, without the fields that only fixes and the terminal use.
import type { Report } from "../../project/report.js";
import { escapedJson } from "../output.js";

export const json = (report: Report): string =>
  escapedJson({
    ...report,
    diagnostics: report.diagnostics.map((diagnostic) => ({ ...diagnostic, edit: undefined, excerpt: undefined })),
  });
