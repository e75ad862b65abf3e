// Everything that one preview page shows, as plain data. Its parts refer to each other by index.
import type { Assembly } from "./assembly.js";
import type { LightProgram } from "./light-program.js";
import type { SceneModel } from "./model.js";
import type { PackedMesh } from "./packed-mesh.js";

export interface PreviewData {
  assemblies: Assembly[];
  /** The light program of each component and vehicle entry. Identical entries share one. */
  programs: LightProgram[];
  models: SceneModel[];
  /** Each mesh that is in use, once. */
  meshes: PackedMesh[];
  /** The shapes of 2D lamps, as data URLs. */
  textures: string[];
}
