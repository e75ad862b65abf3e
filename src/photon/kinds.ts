// The kinds of file in Photon 2's library, and their folders.

/** Relative to an addon's root. */
export const LIBRARY_FOLDER = "lua/photon-v2/library";

/** Each kind as Photon 2's functions spell it, with its folder, its name in a sentence and its purpose. */
export const LIBRARY_KINDS = {
  Component: {
    folder: "components",
    noun: "component",
    about: "A piece of equipment, such as a lightbar, with its lights and the patterns that they flash.",
  },
  Vehicle: {
    folder: "vehicles",
    noun: "vehicle",
    about: "A car fitted with components and props, and the choices of its equipment menu.",
  },
  Siren: { folder: "sirens", noun: "siren", about: "A set of siren tones, each with its sound file." },
  Command: {
    folder: "commands",
    noun: "command",
    about: "What happens when a key is pressed, held or released, such as a change of mode.",
  },
  Schema: {
    folder: "schemas",
    noun: "schema",
    about: "A named list of the modes of channels, with their labels on the display.",
  },
  InteractionSound: {
    folder: "interaction_sounds",
    noun: "interaction sound",
    about: "The clicks and beeps that a vehicle's controls make.",
  },
  InputConfiguration: {
    folder: "input_configurations",
    noun: "input configuration",
    about: "A layout of the keyboard, which binds keys to commands.",
  },
} as const;

export type Kind = keyof typeof LIBRARY_KINDS;

export const KINDS = Object.keys(LIBRARY_KINDS) as readonly Kind[];

/** The kinds that are checked, and never built or previewed. */
export type UnbuiltKind = Exclude<Kind, "Component" | "Vehicle">;

export const isUnbuilt = (kind: Kind): kind is UnbuiltKind => kind !== "Component" && kind !== "Vehicle";

export const folderOfKind = (kind: Kind): string => `${LIBRARY_FOLDER}/${LIBRARY_KINDS[kind].folder}`;

/** The kind whose files Photon 2 loads from a folder of an addon. */
export const kindOfFolder = (folder: string): Kind | undefined =>
  KINDS.find((kind) => folderOfKind(kind) === folder.toLowerCase());
