// The catalogue: a search of the components, props and sirens of the addon and its libraries.
import { effect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { CHOOSABLE_KINDS } from "../../../playback/search-items.js";
import { Button, IconButton } from "../../controls/button.js";
import { isCatalogueOpen } from "../state.js";
import { destinationText } from "./choose.js";
import { ItemCard, useSight } from "./item-card.js";
import { forgetPictures, keyOf } from "./pictures.js";
import { failure, fetchMore, isSearching, kind, results, search, text } from "./state.js";
import { stopTone } from "./tones.js";

const KIND_NAMES = { component: "Components", model: "Props", siren: "Sirens" };
const LONGEST_SEARCH = 200;

const close = (): void => void (isCatalogueOpen.value = false);

function NoMatch(): JSX.Element {
  const { suggestions = [], counts } = results.value ?? {};
  const things = KIND_NAMES[kind.value].toLowerCase();
  if (text.value.trim() === "")
    return (
      <p class="hint">
        This addon and its libraries have no {things}. Photon 2's own are listed once the game or Photon 2 is named as a
        library.
      </p>
    );
  return (
    <>
      <p class="hint">No {things} match.</p>
      <div class="chips">
        {suggestions.map((words) => (
          <Button key={words} onClick={() => (text.value = words)}>
            Try “{words}”
          </Button>
        ))}
        {CHOOSABLE_KINDS.filter((other) => counts?.[other]).map((other) => (
          <Button key={other} onClick={() => (kind.value = other)}>
            Look in {KIND_NAMES[other]}
          </Button>
        ))}
      </div>
    </>
  );
}

function Results(): JSX.Element {
  const found = results.value;
  const end = useSight<HTMLDivElement>((isInSight) => isInSight && fetchMore(), found);
  const isComplete = found ? found.items.length === found.total : failure.value !== undefined;
  return (
    <>
      {text.value === "" && found && found.categories.length > 1 && (
        <div class="chips round catalogue-categories" role="group" aria-label="Categories">
          {found.categories.map((category) => (
            <Button key={category} onClick={() => (text.value = category)}>
              {category}
            </Button>
          ))}
        </div>
      )}
      <ul>
        {found?.items.map((item) => (
          <ItemCard key={keyOf(item)} item={item} />
        ))}
      </ul>
      <div ref={end} class="catalogue-end" role="status">
        {failure.value ?? (isComplete ? found?.total === 0 && <NoMatch /> : <p class="hint">Searching…</p>)}
      </div>
    </>
  );
}

function OpenCatalogue(): JSX.Element {
  const [field, list] = [useRef<HTMLInputElement>(null), useRef<HTMLDivElement>(null)];
  useEffect(() => {
    const opener = document.activeElement;
    field.current?.select();
    const stopSearching = effect(() => {
      void [text.value, kind.value];
      list.current?.scrollTo(0, 0);
      stopTone();
      search();
    });
    return () => {
      stopSearching();
      stopTone();
      forgetPictures();
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }, []);
  return (
    <section class="catalogue" aria-label="Catalogue">
      <div class="catalogue-top">
        <h2>Catalogue</h2>
        <IconButton icon="close" label="Close the catalogue" onClick={close} />
        <input
          ref={field}
          type="search"
          aria-label="Search the catalogue"
          placeholder="Search by name, maker or category"
          maxLength={LONGEST_SEARCH}
          value={text}
          onKeyDown={({ key }) => key === "Escape" && close()}
          onInput={({ currentTarget }) => (text.value = currentTarget.value)}
        />
        <div class="catalogue-kinds" role="group" aria-label="Kind">
          {CHOOSABLE_KINDS.map((one) => (
            <Button key={one} aria-pressed={kind.value === one} onClick={() => (kind.value = one)}>
              {KIND_NAMES[one]}
              <span>{results.value?.counts[one]}</span>
            </Button>
          ))}
        </div>
        <p class="hint">{destinationText(kind.value)}</p>
      </div>
      <div ref={list} class="catalogue-list" aria-busy={isSearching}>
        <Results />
      </div>
    </section>
  );
}

export const Catalogue = (): JSX.Element | null => (isCatalogueOpen.value ? <OpenCatalogue /> : null);
