// The last line of a check: how many findings there are, in how many files.
import { count, joinWords } from "../../base/text.js";
import { LIBRARY_KINDS } from "../../photon/kinds.js";
import { OTHER_KINDS, type Report } from "../../project/report.js";

function whatWasRead({ summary }: Report): string {
  const others = Object.entries({ vehicles: "Vehicle", ...OTHER_KINDS } as const).flatMap(([key, kind]) => {
    const amount = summary[key as keyof typeof summary];
    return amount ? count(amount, LIBRARY_KINDS[kind].noun) : [];
  });
  // An addon of sirens alone is not told that it has no component.
  const hasOnlyOtherKinds = summary.components + summary.vehicles === 0 && others.length > 0;
  return joinWords(hasOnlyOtherKinds ? others : [count(summary.components, "component"), ...others]);
}

export function summaryLine(report: Report): string {
  const { files, errors, warnings } = report.summary;
  const accepted = (report.baselines ?? []).reduce((sum, baseline) => sum + baseline.accepted, 0);
  const age = accepted > 0 ? "new " : "";
  const found =
    errors + warnings === 0
      ? `No ${age}errors or warnings`
      : `${count(errors, `${age}error`)} and ${count(warnings, `${age}warning`)}`;
  const hidden =
    accepted > 0 ? ` The baseline holds ${count(accepted, "older finding")}, which --no-baseline shows.` : "";
  const omitted = report.omitted ? ` ${count(report.omitted, "finding")} will be shown once others are mended.` : "";
  return `${found} in ${count(files, "file")} (${whatWasRead(report)}).${omitted}${hidden}`;
}
