// Works out how each lamp of a component is drawn, and records the reason for each lamp that cannot be.
import type { Model } from "../assets/mdl.js";
import { outputText, spend } from "../base/budget.js";
import { addTo } from "../base/collections.js";
import { failure, type Result, success, valueOf } from "../base/result.js";
import { numbered } from "../base/text.js";
import type { Xyz } from "../geometry/geometry.js";
import { scaled } from "../geometry/pose.js";
import { toText } from "../lua/values.js";
import { BLANK_MATERIAL, LAMP_DEFAULTS, PLACED_CLASSES } from "../photon/classes.js";
import type { LampPlacement, LampShape, SpriteFace } from "../playback/light-program.js";
import type { Omission } from "../playback/assembly.js";
import type { Element } from "../resolver/component.js";
import { classProperties } from "../resolver/element-properties.js";
import { lampProperties } from "../resolver/lamp-properties.js";
import { meshOf } from "../resolver/parts.js";
import { scaleSetting } from "../resolver/settings.js";
import { finiteOr } from "./state-styles.js";
import { finiteXyz, placeOf, scaleXyz } from "./placement.js";
import { type LoadedModel, loadMesh, loadModel } from "./model-assets.js";
import { lampPicture } from "./lamp-picture.js";
import type { SceneContext } from "./context.js";

const WIDEST_BEAM = 179;

export class LampShapes {
  private readonly omitted = new Map<string, Element[]>();
  private readonly untextured = new Map<string, Element[]>();

  /** `lampModel` is the model whose bones and materials the lamps are attached to. */
  constructor(
    private readonly context: SceneContext,
    private readonly lampModel: Result<LoadedModel>,
  ) {}

  of(element: Element): LampShape | undefined {
    spend(50);
    const shape = this.shapeOf(element);
    if (shape && !shape.ok) addTo(this.omitted, shape.reason, element);
    return valueOf(shape);
  }

  /** The lamps that are left out or drawn without their texture, grouped by reason. */
  get omissions(): Omission[] {
    const list = (reasons: Map<string, Element[]>, noun: string): Omission[] =>
      [...reasons].map(([why, elements]) => ({
        what: numbered(
          noun,
          elements.map(({ index }) => index),
        ),
        why,
        source: elements[0] && this.context.locate(elements[0].at),
      }));
    return [...list(this.omitted, "Element"), ...list(this.untextured, "The outline of element")];
  }

  private shapeOf(element: Element): Result<LampShape> | undefined {
    const { className } = element;
    if (className === "Sub") return this.materialOf(element);
    if (!className || !PLACED_CLASSES.includes(className)) return undefined;
    const place = placeOf(element, valueOf(this.lampModel)?.model);
    if (!place) return this.lampModel.ok ? failure("Its BoneParent is not a bone of the model.") : this.lampModel;
    if (className === "2D") return success(this.spriteOf(element, place));
    if (className === "Mesh") return success(this.meshShapeOf(element, place));

    const { FOV, HorizontalFOV, VerticalFOV, FarZ, Size } = lampProperties(element);
    if (className === "DynamicLight")
      return success({ kind: "point", place, reach: finiteOr(Size?.value, LAMP_DEFAULTS.Size) });
    const angle = (own: typeof FOV): number =>
      Math.min(Math.abs(finiteOr((own ?? FOV)?.value, LAMP_DEFAULTS.FOV)), WIDEST_BEAM);
    const reach = finiteOr(FarZ?.value, LAMP_DEFAULTS.FarZ);
    return success({ kind: "beam", place, angles: [angle(HorizontalFOV), angle(VerticalFOV)], reach });
  }

  private materialOf(element: Element): Result<LampShape> {
    if (!this.lampModel.ok) return this.lampModel;
    const { model, geometry } = this.lampModel.value;
    if (!geometry.ok) return geometry;
    const materials = (lampProperties(element).Indexes?.value ?? []).filter((index) => model.materials[index]);
    return materials.length > 0
      ? success({ kind: "material", materials })
      : failure("Its Indexes name no material of the model.");
  }

  private spriteOf(element: Element, place: LampPlacement): LampShape {
    const { Width, Height } = classProperties(element, "2D") ?? {};
    const { FlipHorizontal, FlipVertical } = lampProperties(element);
    const width = finiteOr(Width?.value, 1) * (FlipHorizontal?.value ? -1 : 1);
    const height = finiteOr(Height?.value, 1) * (FlipVertical?.value ? -1 : 1);
    const flips: Xyz = [1, width < 0 ? -1 : 1, height < 0 ? -1 : 1];
    return {
      kind: "sprite",
      place: { ...place, ...scaled(place, flips) },
      size: [Math.abs(width), Math.abs(height)],
      ...glowOf(element, flips),
      ...this.faceOf(element),
    };
  }

  private faceOf(element: Element): Pick<SpriteFace, "texture" | "isBlank"> {
    const { Shape, Detail } = lampProperties(element);
    const materials = [Shape?.value, Detail?.value].filter((one) => one !== undefined && one !== BLANK_MATERIAL);
    if (materials.length === 0) return { isBlank: true };
    const picture = lampPicture(this.context, materials);
    if (!picture.ok) addTo(this.untextured, picture.reason, element);
    return { texture: valueOf(picture) };
  }

  private meshShapeOf(element: Element, place: LampPlacement): LampShape {
    const mesh = this.meshIdOf(element);
    if (!mesh.ok) addTo(this.omitted, mesh.reason, element);
    const scale = scaleXyz(scaleSetting(lampProperties(element).Scale?.field)?.value);
    return { kind: "mesh", place, scale, mesh: valueOf(mesh) };
  }

  private meshIdOf(element: Element): Result<number> {
    const path = classProperties(element, "Mesh")?.Model?.value;
    const loaded =
      path === undefined ? failure("It has no Model to take its mesh from.") : this.context.load(loadModel, path);
    if (!loaded.ok) return loaded;
    const { model, geometry } = loaded.value;
    if (!geometry.ok) return geometry;
    const { name, subIndex } = meshOf(element);
    const [material, index] = [toText(name?.value) ?? "", finiteOr(subIndex?.value, 1)];
    spend(geometry.value.meshes.length);
    const found = geometry.value.meshes.filter(
      (one) => one.option === 0 && one.triangles > 0 && hasName(model, one.material, material),
    )[index - 1];
    if (!found) return failure(`${outputText(loaded.value.path)} has no mesh ${index} of "${outputText(material)}".`);
    return this.context.load(loadMesh, found);
  }
}

/** `flips` are the signs by which the sprite's axes are mirrored. The glows are not mirrored with them. */
function glowOf(element: Element, flips: Xyz): Pick<SpriteFace, "glow" | "glowOffset" | "extraGlows"> {
  const { Scale, ForwardBloomOffset, LightMatrix, LightMatrixScaleMultiplier } = lampProperties(element);
  const glow = Math.abs(finiteOr(Scale?.value, 1));
  const offset = finiteOr(ForwardBloomOffset?.value, 0);
  spend(10 * (LightMatrix?.value?.length ?? 0));
  const points = (LightMatrix?.value ?? [])
    .map(finiteXyz)
    .map(([right, forward, up]): Xyz => [forward + offset, -right * flips[1], up * flips[2]]);
  const size = glow * Math.abs(finiteOr(LightMatrixScaleMultiplier?.value, 1));
  return { glow, glowOffset: offset || undefined, extraGlows: points.length > 0 ? { points, size } : undefined };
}

const hasName = (model: Model, material: number, name: string): boolean =>
  model.materials[material]?.paths.includes(name) ?? false;
