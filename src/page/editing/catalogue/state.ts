// The catalogue's state: the words, the kind, and the results that have been fetched so far.
import { batch, signal } from "@preact/signals";
import type { ChoosableKind, SearchQueries } from "../../../playback/search-items.js";
import { ask } from "../client.js";
import { isCatalogueOpen } from "../state.js";

const PAGE_SIZE = 12;

export const text = signal("");
export const kind = signal<ChoosableKind>("component");
/** Undefined until the first answer. */
export const results = signal<SearchQueries["search"]["result"] | undefined>(undefined);
export const isSearching = signal(false);
/** Why the last search failed. */
export const failure = signal<string | undefined>(undefined);

export function openCatalogue(wanted: ChoosableKind, words = ""): void {
  batch(() => {
    if (wanted !== kind.value) results.value = undefined;
    [kind.value, text.value] = [wanted, words];
    isCatalogueOpen.value = true;
  });
}

/** The offset of the next search. One search runs at a time, so fast typing costs the host two searches and not ten. */
let nextOffset: number | undefined;

async function searchFrom(offset: number): Promise<void> {
  nextOffset = offset;
  if (isSearching.peek()) return;
  isSearching.value = true;
  while (nextOffset !== undefined) {
    const params = { words: [text.peek()], kind: kind.peek(), offset: nextOffset, limit: PAGE_SIZE };
    nextOffset = undefined;
    const answer = await ask("search", params);
    if (params.words[0] !== text.peek() || params.kind !== kind.peek()) continue;
    const earlier = results.peek()?.items.slice(0, params.offset) ?? [];
    batch(() => {
      failure.value = answer.ok ? undefined : answer.reason;
      results.value = answer.ok ? { ...answer.value, items: [...earlier, ...answer.value.items] } : undefined;
    });
  }
  isSearching.value = false;
}

export const search = (): void => void searchFrom(0);

export function fetchMore(): void {
  const { items = [], total = 0 } = results.peek() ?? {};
  if (!isSearching.peek() && items.length < total) void searchFrom(items.length);
}
