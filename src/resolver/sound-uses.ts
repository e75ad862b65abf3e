// The sound files that a siren or a sound profile names.
import type { Declaration } from "../loader/library-file.js";
import type { AssetUse } from "./asset-uses.js";
import type { Name } from "./component.js";
import { resolveSoundProfile } from "./controls.js";
import { resolveSiren } from "./sirens.js";

function playedBy(declaration: Declaration): readonly { readonly file: Name | undefined }[] {
  if (declaration.kind === "InteractionSound") return [...resolveSoundProfile(declaration).clips.values()];
  if (declaration.kind !== "Siren") return [];
  const { sounds, tones, listsTones } = resolveSiren(declaration);
  return listsTones ? [...sounds, ...tones.map(({ sound }) => sound)] : sounds;
}

/** A name with neither a folder nor an extension is a sound script. */
export const soundUses = (declaration: Declaration): AssetUse[] =>
  playedBy(declaration).flatMap(({ file }) => (file && /[./\\]/.test(file.name) ? { ...file, kind: "sound" } : []));
