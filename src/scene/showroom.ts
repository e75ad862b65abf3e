// Components and vehicles, with their models, as the plain data of one page.
import { metered } from "../diagnostics/budget.js";
import { COMMAND_LINE_ADVICE } from "../diagnostics/library-advice.js";
import { LimitError } from "../diagnostics/limits.js";
import { exactText } from "../diagnostics/text.js";
import type { Rig, Showroom } from "../playback/showroom.js";
import { locator } from "./build-scene.js";
import { componentRig } from "./component-rig.js";
import type { Exhibit } from "./exhibit.js";
import { Stockroom } from "./stockroom.js";
import { vehicleRig } from "./vehicle-rig.js";
import { Workshop } from "./workshop.js";

/** Each exhibit has a budget of its own. One that passes it is shown empty, with the reason. */
function rigOf(workshop: Workshop, exhibit: Exhibit): Rig {
  try {
    return metered(() =>
      exhibit.kind === "component" ? componentRig(workshop, exhibit.component) : vehicleRig(workshop, exhibit),
    );
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const { name, at } = (exhibit.kind === "component" ? exhibit.component : exhibit.vehicle).declaration;
    const omissions = [
      { what: "All of it", why: `It is too large to preview: ${error.message}.`, source: workshop.locate(at) },
    ];
    return {
      kind: exhibit.kind,
      name: exactText(name),
      title: exactText(name),
      mounts: [],
      categories: [],
      labels: [],
      omissions,
    };
  }
}

/** `showPath` gives a file's path as the page shows it. */
export function buildShowroom(
  exhibits: readonly Exhibit[],
  showPath: (path: string) => string,
  advice = COMMAND_LINE_ADVICE,
): Showroom {
  const stockroom = new Stockroom(advice);
  const paths = new Map<string, string>();
  const locate = locator((path) => paths.get(path) ?? paths.set(path, showPath(path)).get(path) ?? path);
  const rigs = exhibits.map((exhibit) => rigOf(new Workshop(stockroom, exhibit.assets, locate), exhibit));
  const { scenes, models, meshes, pictures } = stockroom;
  return { rigs, scenes: scenes.items, models, meshes: meshes.items, textures: pictures.items };
}
