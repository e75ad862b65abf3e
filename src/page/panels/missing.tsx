// The list of what is left out of the picture or the sound, or drawn plain, and the button that leads to it.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { groupBy } from "../../base/collections.js";
import type { Omission } from "../../playback/assembly.js";
import { Button } from "../controls/button.js";
import { Panel } from "../controls/panel.js";
import { shortPlaceText } from "../labels.js";
import { unplayableSounds } from "../sound.js";
import { player } from "../state.js";

/** An omission that several mounts share is listed once. */
const items = computed(() => {
  const { assembly, mounts, omissions, materialOmissions, data } = player.value.selection;
  const unplayable = unplayableSounds.value
    .filter((sound) => Object.values(data.sounds).includes(sound))
    .map(({ path }): Omission => ({ what: path, why: "This browser cannot play it." }));
  const all: (Omission & { owner?: string })[] = [
    ...assembly.omissions,
    ...omissions,
    ...mounts.flatMap(
      (i) => assembly.mounts[i]?.omissions.map((omission) => ({ ...omission, owner: assembly.mounts[i]?.label })) ?? [],
    ),
    ...materialOmissions,
    ...unplayable,
  ];
  return [...groupBy(all, ({ what, why }) => JSON.stringify([what, why]))].map(([key, alike]) => {
    const [{ what = "", why = "", source = undefined } = {}] = alike;
    const owners = assembly.kind === "vehicle" ? [...new Set(alike.flatMap(({ owner }) => owner ?? []))] : [];
    return { key, what, why, where: [...owners, ...(source ? [shortPlaceText(source)] : [])].join(", ") };
  });
});

export function Missing(): JSX.Element | null {
  if (items.value.length === 0) return null;
  return (
    <Panel id="omissions" title="Missing" count={items.value.length} startsFolded>
      <ul class="messages">
        {items.value.map(({ key, what, why, where }) => (
          <li key={key}>
            <b>{what}</b>
            <div>{why}</div>
            {where && <small>{where}</small>}
          </li>
        ))}
      </ul>
    </Panel>
  );
}

function revealList(): void {
  const panel = document.querySelector<HTMLDetailsElement>("#omissions");
  if (!panel) return;
  panel.open = true;
  panel.querySelector("summary")?.focus();
  panel.scrollIntoView({ block: "start" });
}

export function MissingButton(): JSX.Element | null {
  if (items.value.length === 0) return null;
  return (
    <Button id="omitted" class="quiet warning" icon="warning" onClick={revealList}>
      {`${items.value.length} missing`}
    </Button>
  );
}
