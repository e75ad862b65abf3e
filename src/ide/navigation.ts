// Go to definition and find references, for the name at the cursor.
import { LimitError } from "../base/limits.js";
import { type Located, placeKey, type Span } from "../base/source.js";
import { analysesOf } from "../project/results.js";
import type { NameIndex } from "../resolver/names/name-index.js";
import type { Occurrence } from "../resolver/names/occurrence.js";
import {
  isSameLibraryName,
  libraryDefinitionOf,
  libraryDefinitionsIn,
  type LibraryMention,
  libraryUsesIn,
} from "./library-mentions.js";
import type { OpenFile } from "./open-file.js";

/** The narrowest name at an offset, once for each meaning that it has there. */
export function occurrencesAt(file: OpenFile, offset: number): Occurrence[] {
  // A file that declares nothing has its names from the files that include it.
  const index = file.analysis.file.declarations.length > 0 ? file.names : file.allNames();
  const found = index.at(file.source, offset);
  return found.filter(({ at }) => at.start === found[0]?.at.start && at.end === found[0].at.end);
}

const coversOffset = ({ source }: OpenFile, offset: number, { at }: Located): boolean =>
  at.source.path === source.path && at.start <= offset && offset <= at.end;

const libraryMentionAt = (file: OpenFile, offset: number): LibraryMention | undefined =>
  [...libraryUsesIn(file.analysis), ...libraryDefinitionsIn(file.analysis)].find((found) =>
    coversOffset(file, offset, found),
  );

/** Runs a search and sorts its places, those of the open file first. A search that passes a limit finds nothing. */
function sortedPlaces({ source }: OpenFile, search: () => readonly Span[]): Span[] {
  try {
    const rank = (at: Span): string => (at.source.path === source.path ? "" : at.source.path);
    return [...new Map(search().map((at) => [placeKey(at), at])).values()].sort(
      (a, b) => Number(rank(a) > rank(b)) - Number(rank(a) < rank(b)) || a.start - b.start,
    );
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}

const placesIn = (index: NameIndex, name: Occurrence, role: Occurrence["role"]): Span[] =>
  index.sameName(name).flatMap((found) => (found.role === role ? found.at : []));

function definitionsOf(file: OpenFile, name: Occurrence): Span[] {
  if (name.kind === "component")
    return [libraryDefinitionOf({ kind: "Component", name: name.name }, file.view) ?? []].flat();
  const inherited = placesIn(file.names, name, "definition");
  // A base may use a name that only the components that inherit from it define.
  return inherited.length > 0 || name.isBuiltIn ? inherited : placesIn(file.allNames(), name, "definition");
}

/**
 * Where the name at an offset is defined: in several places if it is overridden. An `include` path leads to that file.
 */
export function definitionsAt(file: OpenFile, offset: number): Span[] {
  return sortedPlaces(file, () => {
    const mention = libraryMentionAt(file, offset);
    if (mention) return [libraryDefinitionOf(mention, file.view) ?? []].flat();
    const included = file.analysis.file.inclusions.find((found) => coversOffset(file, offset, found))?.included;
    if (included) return [included.top];
    return occurrencesAt(file, offset).flatMap((name) => definitionsOf(file, name));
  });
}

/** The uses of the name at an offset, in the workspace and in the library components that its files build on. */
export function referencesAt(file: OpenFile, offset: number, { withDefinitions = true } = {}): Span[] {
  return sortedPlaces(file, () => {
    const mention = libraryMentionAt(file, offset);
    if (mention) {
      const uses = analysesOf(file.allResults()).flatMap(libraryUsesIn);
      const places = uses.flatMap((use) => (isSameLibraryName(use, mention) ? use.at : []));
      return withDefinitions ? [...definitionsAt(file, offset), ...places] : places;
    }
    const names = occurrencesAt(file, offset);
    if (names.length === 0) return [];
    const index = file.allNames();
    const defined = names.flatMap((name) => placesIn(index, name, "definition"));
    // An assignment such as `Segments.Bar.Frames = ...` that defines a key does not count as a use of it.
    const definedKeys = new Set(defined.map(placeKey));
    const used = names.flatMap((name) => placesIn(index, name, "use")).filter((at) => !definedKeys.has(placeKey(at)));
    return withDefinitions ? [...defined, ...used] : used;
  });
}
