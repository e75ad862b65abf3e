// Builds the data of one preview page from components and vehicles. This is the entry point of scene/.
import { withBudget } from "../base/budget.js";
import { COMMAND_LINE_ADVICE } from "../diagnostics/library-advice.js";
import { LimitError } from "../base/limits.js";
import { exactText } from "../base/text.js";
import type { Assembly } from "../playback/assembly.js";
import type { PreviewData } from "../playback/preview-data.js";
import { locator } from "./light-program.js";
import { componentAssembly } from "./component-assembly.js";
import type { PreviewInput } from "./preview-input.js";
import { AssetTable } from "./asset-table.js";
import { vehicleAssembly } from "./vehicle-assembly.js";
import { SceneContext } from "./context.js";

/** Each input has its own work budget. An input that exceeds it becomes an empty assembly that states the reason. */
function assemblyOf(context: SceneContext, input: PreviewInput): Assembly {
  try {
    return withBudget(() =>
      input.kind === "component" ? componentAssembly(context, input.component) : vehicleAssembly(context, input),
    );
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const { name, at } = (input.kind === "component" ? input.component : input.vehicle).declaration;
    const omissions = [
      { what: "All of it", why: `It is too large to preview: ${error.message}.`, source: context.locate(at) },
    ];
    return {
      kind: input.kind,
      name: exactText(name),
      title: exactText(name),
      mounts: [],
      categories: [],
      labels: [],
      omissions,
    };
  }
}

/** `showPath` turns a file's path into the name that the page shows. */
export function buildPreviewData(
  inputs: readonly PreviewInput[],
  showPath: (path: string) => string,
  advice = COMMAND_LINE_ADVICE,
): PreviewData {
  const table = new AssetTable();
  const paths = new Map<string, string>();
  const locate = locator((path) => paths.get(path) ?? paths.set(path, showPath(path)).get(path) ?? path);
  const assemblies = inputs.map((input) => assemblyOf(new SceneContext(table, input.assets, locate, advice), input));
  const records = table.records();
  return { assemblies, ...records, meshes: Object.values(records.meshes), textures: Object.values(records.textures) };
}
