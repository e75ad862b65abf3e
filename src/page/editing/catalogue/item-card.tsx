// One item of the catalogue, with the button that puts it on the car.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { SearchItem } from "../../../playback/search-items.js";
import { channelText, notInstalledText, sizeText, supplierText, toneText } from "../../../playback/search-wording.js";
import { Button } from "../../controls/button.js";
import { Icon } from "../../controls/icon.js";
import { canEdit } from "../state.js";
import { choose, chosen } from "./choose.js";
import { keyOf, pictures, wantPicture } from "./pictures.js";
import { playingTone, playTone, stopTone } from "./tones.js";

/** Tells whether an element is in sight, each time that changes. `key` says when to start afresh. */
export function useSight<Type extends Element>(
  onChange: (isInSight: boolean) => void,
  key: unknown,
): { current: Type | null } {
  const element = useRef<Type>(null);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => onChange(entries.at(-1)?.isIntersecting ?? false));
    if (element.current) observer.observe(element.current);
    return () => {
      observer.disconnect();
      onChange(false);
    };
  }, [key]);
  return element;
}

function Picture({ item }: { item: SearchItem }): JSX.Element {
  const picture = pictures.value.get(keyOf(item));
  const frame = useSight<HTMLDivElement>((isInSight) => wantPicture(item, isInSight), picture);
  return (
    <div ref={frame} class="item-picture" aria-busy={picture === undefined}>
      {picture ? <img src={picture} alt="" /> : picture === "" && (item.speaker ? <Icon name="sound" /> : "No picture")}
    </div>
  );
}

function Tones({ item: { name: siren, tones } }: { item: SearchItem }): JSX.Element {
  return (
    <div class="chips" role="group" aria-label="Tones">
      {tones.map((tone) => {
        const isPlaying = playingTone.value?.siren === siren && playingTone.value.tone === tone.name;
        return (
          <Button
            key={tone.name}
            icon={isPlaying ? "pause" : "play"}
            aria-pressed={isPlaying}
            disabled={!tone.installed}
            title={tone.installed ? tone.buttons.join(", ") : `${tone.file ?? "Its sound"} is not installed`}
            onClick={() => (isPlaying ? stopTone() : void playTone({ siren, tone: tone.name }))}
          >
            {toneText(tone)}
          </Button>
        );
      })}
    </div>
  );
}

export function ItemCard({ item }: { item: SearchItem }): JSX.Element {
  const { kind, name, category, author, supplier, size, modes, workshop, problem } = item;
  const [title, missing, verb] = [item.title ?? name, notInstalledText(item), kind === "siren" ? "Use" : "Add"];
  const about = [size && sizeText(size), item.virtual && "Uses the car's model"];
  const origin = [kind === "component" && category, author, supplierText(supplier)].filter(Boolean).join(" · ");
  return (
    <li class={`item ${kind}`}>
      {kind !== "siren" && <Picture item={item} />}
      <div class="item-heading">
        <h3>{title}</h3>
        <code title={name}>{name}</code>
        {about.some(Boolean) && <p>{about.filter(Boolean).join(" · ")}</p>}
      </div>
      <div class="item-facts">
        {modes.length > 0 && (
          <p title={modes.map((one) => `${one.channel}: ${one.modes.join(", ")}`).join("\n")}>
            {modes
              .map((one) => channelText(one.channel) + (one.modes.length > 1 ? ` ×${one.modes.length}` : ""))
              .join(", ")}
          </p>
        )}
        {kind === "siren" && <Tones item={item} />}
        {[missing, problem].map(
          (warning) =>
            warning && (
              <p key={warning} class="item-warning" title={warning === missing ? item.model?.path : undefined}>
                <Icon name="warning" />
                <span>{warning}</span>
              </p>
            ),
        )}
        {workshop.map(({ id, title, url }) => (
          <p key={id}>
            Needs{" "}
            <a href={url} target="_blank" rel="noreferrer">
              {title ?? `Workshop item ${id}`}
            </a>
          </p>
        ))}
      </div>
      <p class="item-origin" title={origin}>
        {origin}
      </p>
      <Button
        class="item-choose"
        aria-label={`${verb} ${title}`}
        disabled={!canEdit.value || chosen.value !== undefined}
        onClick={() => void choose(item)}
      >
        {verb}
      </Button>
    </li>
  );
}
