import type { Command } from "commander";
import { count } from "../../base/text.js";
import { NODE_HOST } from "../../host/node-host.js";
import type { MeshSummary, ModelNames } from "../../operations/model.js";
import { type Palette, paletteFor } from "../colours.js";
import { escapeForTerminal, escapedJson, print, printMessage } from "../output.js";
import { formatOption, type InputFlags, readsLibraries, withProgress } from "../shared-options.js";

const named = (name: string): string => escapeForTerminal(JSON.stringify(name));

function boxText({ min, max }: Pick<MeshSummary, "min" | "max">): string {
  const point = (xyz: number[]): string => `(${xyz.map((value) => Number(value.toFixed(2))).join(", ")})`;
  return `from ${point(min)} to ${point(max)}`;
}

const meshLine = ({ bodyGroup, option, material, triangles, ...box }: MeshSummary): string =>
  `body group ${bodyGroup}, option ${option}, material ${material}: ${count(triangles, "triangle")} ${boxText(box)}`;

function listing(model: ModelNames, palette: Palette): string {
  const { bodyGroups, bones, materials, poseParameters, animations, meshes, bounds } = model;
  const section = (title: string, keys: string, lines: string[]): string =>
    [
      `${palette.strong(title)} ${palette.faint(`(${keys})`)}`,
      ...(lines.length > 0 ? lines.map((line, i) => `${String(i).padStart(4)}  ${line}`) : ["      none"]),
    ].join("\n");
  const groups = bodyGroups.map(({ name, options }) =>
    [
      named(name),
      ...options.map((option, i) => `${String(i).padStart(10)}  ${named(option)}${option === "" ? " (blank)" : ""}`),
    ].join("\n"),
  );
  const materialLines = materials.map(
    ({ names, meshes: parts }) => names.map(named).join(" or ") + (parts > 1 ? `, ${count(parts, "mesh part")}` : ""),
  );
  return `${[
    section("Body groups and their options", "BodyGroups, RequiredBodyGroups", groups),
    section("Bones", "BoneParent, Bone, BoneId, Bones", bones.map(named)),
    section("Materials", "mesh names, SubMaterials, Indexes", materialLines),
    section("Pose parameters", "Parameter, PoseParameters", poseParameters.map(named)),
    section("Animations", "Sequence", animations.map(named)),
    ...(meshes ? [section("Meshes", "as Elements and Position count", meshes.map(meshLine))] : []),
    ...(bounds ? [`${palette.strong("Bounds")} ${boxText(bounds)}`] : []),
  ].join("\n\n")}\n`;
}

export function addModel(program: Command): void {
  readsLibraries(program.command("model"))
    .description("list the body groups, bones, materials, pose parameters, animations and meshes of a model")
    .argument("<file>", "a .mdl file, or a model's path in the game, such as models/example/bar.mdl")
    .addOption(formatOption("how to print them", ["pretty", "json"]))
    .action(async (file: string, { format, ...flags }: InputFlags & { format: string }) => {
      const { findModelNames } = await import("../../operations/model.js");
      const names = await withProgress([], flags, (options) => findModelNames(NODE_HOST, file, options));
      print(format === "json" ? escapedJson({ format: 1, ...names }) : listing(names, await paletteFor(1)));
      if (names.whyNoMeshes) printMessage(`cannot list the meshes of ${file}: ${names.whyNoMeshes}`);
      if (names.poseWarning) printMessage(names.poseWarning);
    });
}
