// Orders completions by how common they are, since an editor keeps this order among equally good matches. The lists
// follow use in the library files of Photon 2 and five published addons. Rare names are left out.
import type { Candidate } from "./candidates.js";

type Ranks = ReadonlyMap<Candidate["name"], number>;

const ranksOf = (names: string): Ranks =>
  new Map(
    names
      .trim()
      .split(/\s+/)
      .map((name, rank) => [name, rank]),
  );

/** The keys of COMPONENT and VEHICLE themselves. */
export const TOP_KEY_RANKS = ranksOf(`
  Author Title Category Segments Elements Credits Inputs Templates Model StateMap Vehicle Equipment Siren
  ElementGroups Preview States ElementStates SubMaterials PrintName Name Base Patterns InputPriorities IsVirtual
  VirtualOutputs WorkshopRequirements DefineOptions Features Schema
`);

export const NESTED_KEY_RANKS = ranksOf(`
  Scale Position Angles SubMaterials Option Model Material Id Options Variant Category Component Frames Sequences
  Value BodyGroups DrawMaterial BodyGroup Components Props BoneParent RenderGroup Inherit Width BloomMaterial
  IntensityTransitions Intensity Siren Name Sound Height Shape States Color Phase Detail IntensityGainFactor
  RequiredBodyGroups IntensityLossFactor Default Variants Skin Properties Action Inputs Mode Label Speed StateMap
  DeactivationState Tone Conditions Brightness BloomColor DrawColor FOV Pitch Command Class Activity Zoom Author Off
  Description Target Axis InteractionSounds Profile Mesh Indexes Bones Direction Icon Ratio BoneId Mirror2 Proxies
  DSP ForwardVisibilityOffset Channel Segments Volume Title Proxy Type Key Templates NearZ ForwardBloomOffset Play
  Mute ParkMode FarZ InputActions VisibilityRadius SourceFillColor SourceDetailColor GlowColor InnerGlowColor
  ShapeGlowColor Make Sounds OnPress Arguments Rotation Blend FollowBone OnRelease Features Modifiers AngleOutputMap
  Projected Bone LightMatrix Vehicle
`);

export const METHOD_RANKS = ranksOf(`
  Alternate Add Do FlashHold Sequential Hold Steady QuadFlash SetTiming Stretch Off StretchAll DoubleFlash
  TripleFlash Flash AppendPhaseGap ReplaceRange SetRepeating SetVariableTiming QuintFlash
`);

/** Names without a rank come last, the shortest first, since more typing can still single out a longer one. */
export function ranked(candidates: readonly Candidate[], ranks: Ranks): Candidate[] {
  const rankOf = ({ name }: Candidate): number => ranks.get(name) ?? ranks.size + `${name}`.length;
  return candidates.toSorted((a, b) => rankOf(a) - rankOf(b));
}
