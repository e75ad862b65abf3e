// The `search` command: finds components, vehicles, sirens and models in an addon and its libraries.
import { UsageError } from "../../base/errors.js";
import { joinWords } from "../../base/text.js";
import type { Host } from "../../files/host.js";
import { SEARCH_KINDS, type SearchQuery, type SearchResults } from "../../playback/search-items.js";
import type { Options } from "../../project/options.js";
import { isPhoton } from "../find-libraries.js";
import { Locator } from "../show/locator.js";
import { openForLookUp } from "../show/show.js";
import { describeItem } from "./describe.js";
import { type ListedItem, listItems } from "./headings.js";
import { bestFirst, suggestionsFor } from "./matching.js";

export type SearchOptions = Options & SearchQuery;

/** Describes those of the matches that the query asks for. `listed` is everything that was searched. */
export function resultsOf(
  matches: readonly ListedItem[],
  listed: readonly ListedItem[],
  { words = [], offset = 0, limit = Infinity }: SearchQuery,
  describe: (item: ListedItem, position: number) => SearchResults["items"][number],
): SearchResults {
  return {
    items: matches.slice(offset, offset + limit).map(describe),
    total: matches.length,
    suggestions: matches.length > 0 ? [] : suggestionsFor(listed, words),
  };
}

function checkQuery({ words = [], kind, offset, limit }: SearchQuery): void {
  if (!Array.isArray(words) || words.some((word) => typeof word !== "string"))
    throw new UsageError('words must be a list of strings, such as ["whelen", "liberty"]');
  if (kind !== undefined && !SEARCH_KINDS.includes(kind))
    throw new UsageError(`kind must be ${joinWords(SEARCH_KINDS, "or")}`);
  if ([offset, limit].some((number) => number !== undefined && !(Number.isInteger(number) && number >= 0)))
    throw new UsageError("offset and limit must be whole numbers from 0 up");
}

export async function search(
  host: Host,
  { words, kind, offset, limit, ...options }: SearchOptions,
): Promise<SearchResults> {
  const query = { words, kind, offset, limit };
  checkQuery(query);
  const [workspace, found] = await openForLookUp(host, options);
  const scopes = [...new Set(found.map(({ project }) => project))].flatMap((project) =>
    project.addons.slice(0, 1).map((addon) => ({ project, addon })),
  );
  if (!scopes.some(({ project }) => project.addons.some(({ store }) => isPhoton(store))))
    options.onNotice?.(
      "Photon 2's own parts are not listed. Pass its folder or .gma with --library, or let --game-dir auto find your game",
    );
  const listed = (kind ? [kind] : SEARCH_KINDS).flatMap((one) => listItems(scopes, one));
  const locator = new Locator(workspace);
  return resultsOf(bestFirst(listed, words ?? []), listed, query, (item, position) => {
    workspace.files.cache.evict();
    return describeItem(item, position, locator);
  });
}
