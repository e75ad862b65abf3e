// Lists the materials of a selection that are not drawn in full, with one line for each reason.
import type { Omission } from "./assembly.js";
import type { MaterialOmission } from "./material.js";
import type { PreviewData } from "./preview-data.js";
import type { PosedPart } from "./render-state.js";

const MOST_NAMES = 4;

/** `parts` are those that are shown, and `programs` the ids of the shown mounts' light programs. */
export function materialOmissions(
  data: PreviewData,
  parts: readonly PosedPart[],
  programs: readonly (number | undefined)[],
): Omission[] {
  const styles = [...new Set(programs)].flatMap((id) => data.programs[id ?? -1]?.styles.flat() ?? []);
  const ids = new Set([...parts, ...styles.map(([, style]) => style)].map(({ material }) => material));
  const byReason = new Map<string, { noun: MaterialOmission["noun"]; why: string; names: Set<string> }>();
  for (const id of ids) {
    const omission = data.materials[id ?? -1]?.omission;
    if (!omission) continue;
    const group = byReason.get(omission.why) ?? { ...omission, names: new Set() };
    byReason.set(omission.why, group);
    group.names.add(omission.name);
  }
  return [...byReason.values()].map(({ noun, why, names }) => {
    const all = [...names];
    const listed =
      all.length > MOST_NAMES ? [...all.slice(0, MOST_NAMES - 1), `${all.length - MOST_NAMES + 1} more`] : all;
    const last = listed.pop() ?? "";
    return { what: listed.length > 0 ? `The ${noun}s ${listed.join(", ")} and ${last}` : `The ${noun} ${last}`, why };
  });
}
