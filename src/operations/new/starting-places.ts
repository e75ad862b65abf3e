// Works out where the lightbar and the speaker of a new vehicle go, from the model of its car.
import { roundTo, anglesOf, scale, type Xyz } from "../../geometry/geometry.js";
import type { Host } from "../../files/host.js";
import { AssemblyPlayer } from "../../playback/assembly-player.js";
import type { Assembly } from "../../playback/assembly.js";
import { firstPose } from "../../playback/fitting/first-place.js";
import { sizeOf } from "../../playback/fitting/part-shape.js";
import { type Part, partOf } from "../../playback/fitting/part.js";
import { posedMeshes } from "../../playback/fitting/posed-meshes.js";
import { DOWN, meshSurface, type PosedMesh } from "../../playback/fitting/surface.js";
import { boundsOf } from "../../playback/packed-mesh.js";
import type { PreviewData } from "../../playback/preview-data.js";
import type { Options } from "../../project/options.js";
import { analysesOf } from "../../project/results.js";
import { Workspace, type WorkspaceOptions } from "../../project/workspace.js";
import { isMedia, recordsOf } from "../../scene/asset-table.js";
import { locator } from "../../scene/light-program.js";
import { SceneBuilder } from "../../scene/preview-data.js";
import { previewInputOf } from "../preview-inputs.js";
import type { Place, VehiclePlaces } from "./templates.js";

/** The template's two parts face +x. This much of them is known even when Photon 2 is not found. */
const FRONT: Xyz = [1, 0, 0];
const BAR: Partial<Part> = { restsOn: "feet", contacts: [scale(DOWN, 4)] };
const SPEAKER: Partial<Part> = { restsOn: "back", contacts: [scale(FRONT, -1.7)] };

/** Adding 0 turns -0 into 0. */
const rounded = (xyz: Xyz): Xyz => xyz.map((part) => roundTo(part, 1)) as Xyz;

/** For a car whose listing does not say what kind it is: it is longer than it is wide. */
function noseByLength(meshes: readonly PosedMesh[]): Xyz {
  const corners = meshes.map((mesh) => boundsOf(mesh.corners)).flatMap(({ min, max }) => [...min, ...max]);
  const [x, y] = sizeOf(boundsOf(Float32Array.from(corners)));
  return x > y ? [1, 0, 0] : [0, 1, 0];
}

function placesOn(data: PreviewData, assembly: Assembly): VehiclePlaces | undefined {
  const { bodies } = new AssemblyPlayer(data, assembly, { selections: [], modes: new Map() }).renderState();
  const meshes = bodies.filter(({ mount }) => mount === undefined).flatMap((body) => posedMeshes(data, body));
  const hasModel = meshes.length > 0;
  // The assembly has an `orientation` when its nose is only guessed from the draft's own equipment.
  const nose = (assembly.orientation === undefined ? assembly.nose : undefined) ?? noseByLength(meshes);
  const car = { nose, surface: hasModel ? meshSurface(meshes) : undefined };
  const [bar, speaker] = assembly.mounts.map((mount, i): Place => {
    const part = partOf(data, mount, FRONT);
    const { position, axes } = firstPose(part.hasModel ? part : { ...part, ...[BAR, SPEAKER][i] }, car);
    return { position: rounded(position), angles: rounded(anglesOf(axes)) };
  });
  return bar && speaker && { bar, speaker, areMeasured: hasModel };
}

/** `draft` is the text of the vehicle, which is read as if it were at `path`. */
export async function startingPlaces(
  host: Host,
  options: Options,
  workspaceOptions: WorkspaceOptions,
  path: string,
  draft: string,
): Promise<VehiclePlaces | undefined> {
  const given = host.nativePath(path);
  const workspace = new Workspace(host, { ...options, paths: [given], contents: { [given]: draft } }, workspaceOptions);
  const results = await workspace.run();
  const inputs = analysesOf(results).flatMap(({ units }) =>
    units.flatMap((unit) => previewInputOf(unit, results) ?? []),
  );
  const { assemblies, assets } = new SceneBuilder({ locate: locator(String) }).build(inputs);
  const data = { ...recordsOf([...assets].filter((asset) => !isMedia(asset))), assemblies };
  return assemblies[0] && placesOn(data, assemblies[0]);
}
