// What `search` lists and the editor's catalogue shows: the components, vehicles, sirens and models that can be used.
import type { PreviewData } from "./preview-data.js";
import type { SceneSound } from "./sound.js";

export const SEARCH_KINDS = ["component", "vehicle", "siren", "model"] as const;
export type SearchKind = (typeof SEARCH_KINDS)[number];

/** The addon that an item comes from. */
export interface SearchSupplier {
  path: string;
  /** "checked" is the author's own addon, "named" a library that was given, and "installed" a part of the game. */
  origin: "checked" | "named" | "installed";
  title: string | null;
  workshopId: string | null;
}

/** A Workshop item that players must have. */
export interface WorkshopNeed {
  id: string;
  title: string | null;
  url: string;
}

export interface SearchTone {
  /** The sound's key in the siren's file. */
  name: string;
  label: string | null;
  /** Such as T1 or AIR. */
  buttons: string[];
  file: string | null;
  /** False when no addon has the file. */
  installed: boolean;
}

/** What words are matched against. It is known without compiling the item or reading its model. */
export interface SearchHeading {
  kind: SearchKind;
  /** The name that Lua uses. For a model that is its path. */
  name: string;
  title: string | null;
  /** For a siren its make, and for a model its folder. */
  category: string | null;
  author: string | null;
}

export interface SearchItem extends SearchHeading {
  supplier: SearchSupplier;
  /** Where it is declared. Null for a model. */
  file: string | null;
  line: number | null;
  /** The model that it shows, which for a vehicle is its car's. `installed` is false when no addon has it. */
  model: { path: string; installed: boolean } | null;
  /** The model's extent along x, y and z, in the game's units, which are inches. */
  size: [number, number, number] | null;
  /** For a component, the modes that it answers to in each channel. */
  modes: { channel: string; modes: string[] }[];
  tones: SearchTone[];
  /** The component has no model of its own and works on the car's, so it has no place. */
  virtual: boolean;
  /** The component plays one of the vehicle's sirens. */
  speaker: boolean;
  /** What it and its bases ask for, and the items that supply them and its model. */
  workshop: WorkshopNeed[];
  /** Why it cannot be used, as when its base is missing. */
  problem: string | null;
}

export interface SearchResults {
  /** The best match comes first. */
  items: SearchItem[];
  /** How many match, which is more than `items` holds when there is a limit. */
  total: number;
  /** When nothing matches, other words that do. */
  suggestions: string[];
}

export interface SearchQuery {
  words?: readonly string[] | undefined;
  kind?: SearchKind | undefined;
  /** How many items to skip, and the most to describe. */
  offset?: number | undefined;
  limit?: number | undefined;
}

/** The kinds that can be put on a car. */
export const CHOOSABLE_KINDS = ["component", "model", "siren"] as const;
export type ChoosableKind = (typeof CHOOSABLE_KINDS)[number];

/** What the editor's catalogue asks its host for. */
export interface SearchQueries {
  search: {
    params: SearchQuery & { kind: ChoosableKind };
    /** `counts` has the number of matches of each kind, and `categories` the largest categories among the matches. */
    result: SearchResults & { counts: Record<ChoosableKind, number>; categories: string[] };
  };
  /** A component or a model by itself, with small textures and no sounds. */
  "item-scene": { params: { kind: "component" | "model"; name: string }; result: PreviewData };
  /** A siren that can be heard, for a vehicle that lists none. Null when it lists one, or none is installed. */
  "first-siren": { params: Record<string, never>; result: string | null };
  "siren-tone": { params: { siren: string; tone: string }; result: SceneSound };
}
