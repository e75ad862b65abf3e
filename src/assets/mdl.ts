// Reads the body groups, bones, materials and other named parts of a Source engine model (.mdl).
import { byteString, describeWrongKind, FormatError } from "./bytes.js";
import { MESH_VERTICES_AT, ModelReader, SKINS_AT } from "./model-reader.js";

export interface BodyGroup {
  name: string;
  /** The sub-model of each option, such as "tall.smd". A blank option has an empty name. */
  options: string[];
}

/** The name by which a file chooses an option. */
export const optionName = (subModel: string): string => subModel.replace(/\.smd$/, "");

export interface Bone {
  name: string;
  /** -1 for a root. */
  parent: number;
  /** The bone's rest position and rotation (a quaternion), relative to its parent. */
  position: [number, number, number];
  rotation: [number, number, number, number];
}

export interface ModelMaterial {
  /** The texture's name in each of the model's material folders. The game uses the first that exists. */
  paths: string[];
  /** The number of meshes that use the material. */
  meshes: number;
  /** The number of those meshes that have vertices and lie in option 0 of their body group. Lua can fetch only these. */
  defaultMeshes: number;
}

export interface PoseRange {
  least: number;
  most: number;
}

/** What photonc reads of a model. Names are byte strings, with one byte in each character. */
export interface Model {
  version: number;
  bodyGroups: BodyGroup[];
  bones: Bone[];
  materials: ModelMaterial[];
  /** The number of skins, including the default. */
  skins: number;
  attachments: string[];
  poseParameters: string[];
  /** The range of each pose parameter. Absent for a parameter that loops or has no extent. */
  poseRanges: (PoseRange | undefined)[];
  animations: string[];
  /** True when the model includes animations and pose parameters from other models. */
  includesModels: boolean;
}

/** The size limit of a .mdl file. The largest models of published vehicles are a few megabytes. */
export const MODEL_BYTES = 64 * 1024 * 1024;

const OLDEST_VERSION = 44;
const NEWEST_VERSION = 49;

const HEADER_BYTES = 344;
const LENGTH_AT = 76;
const INCLUDES_AT = 336;

export function checkModelHeader(bytes: Uint8Array, reader: ModelReader): void {
  if (byteString(bytes.subarray(0, 4)) !== "IDST")
    throw new FormatError(describeWrongKind(bytes) ?? "it is not a Source engine model");
  if (bytes.length < HEADER_BYTES) throw new FormatError(`it is cut short: it has only ${bytes.length} bytes`);
  const version = reader.int(4);
  if (version < OLDEST_VERSION || version > NEWEST_VERSION) {
    throw new FormatError(
      `it is a version ${version} model, and photonc reads versions ${OLDEST_VERSION} to ${NEWEST_VERSION}`,
    );
  }
  if (reader.int(LENGTH_AT) > bytes.length)
    throw new FormatError(`it is cut short: it has ${bytes.length} of its ${reader.int(LENGTH_AT)} bytes`);
}

function readPoseRange(pose: number, reader: ModelReader): PoseRange | undefined {
  const [start = 0, end = 0, loop] = reader.floats(pose + 8, 3);
  return loop || start === end ? undefined : { least: Math.min(start, end), most: Math.max(start, end) };
}

export function readModel(bytes: Uint8Array): Model {
  const reader = new ModelReader(bytes);
  checkModelHeader(bytes, reader);

  // A mesh names its texture through the first skin.
  const skin = reader.skin(0);
  const meshCounts = new Map<number, number>();
  const defaultCounts = new Map<number, number>();
  const bodyGroups = reader.list("bodyGroups").map((group) => ({
    name: reader.name(group),
    options: reader.options(group).map((option, optionIndex) => {
      for (const mesh of reader.meshes(option)) {
        const texture = skin[reader.int(mesh)] ?? reader.int(mesh);
        meshCounts.set(texture, (meshCounts.get(texture) ?? 0) + 1);
        if (optionIndex === 0 && reader.int(mesh + MESH_VERTICES_AT) > 0)
          defaultCounts.set(texture, (defaultCounts.get(texture) ?? 0) + 1);
      }
      return reader.text(option, 64);
    }),
  }));

  const folders = reader.list("folders").map((at) => reader.text(reader.int(at)));
  const join = (folder: string, name: string): string =>
    reader
      .charge(`${folder}/${name}`)
      .replace(/[\\/]+/g, "/")
      .replace(/^\//, "");
  const materials = reader.list("textures").map((texture, index) => {
    const name = reader.name(texture);
    return {
      paths: (folders.length > 0 ? folders : [""]).map((folder) => join(folder, name)),
      meshes: meshCounts.get(index) ?? 0,
      defaultMeshes: defaultCounts.get(index) ?? 0,
    };
  });

  const poses = reader.list("poseParameters");

  return {
    version: reader.int(4),
    bodyGroups,
    bones: reader.list("bones").map((bone) => ({
      name: reader.name(bone),
      parent: reader.int(bone + 4),
      position: reader.floats(bone + 32, 3) as Bone["position"],
      rotation: reader.floats(bone + 44, 4) as Bone["rotation"],
    })),
    materials,
    skins: Math.max(0, reader.int(SKINS_AT + 4)),
    attachments: reader.list("attachments").map((attachment) => reader.name(attachment)),
    poseParameters: poses.map((pose) => reader.name(pose)),
    poseRanges: poses.map((pose) => readPoseRange(pose, reader)),
    animations: reader.list("animations").map((animation) => reader.name(animation, 4)),
    includesModels: reader.int(INCLUDES_AT) > 0,
  };
}
