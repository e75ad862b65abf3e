// Of the completions that start with the typed text, an editor selects the one that is given first.
import { expect, test } from "vitest";
import { completionsAt } from "../../src/ide/completion/complete.js";
import { COMPONENTS, VEHICLES } from "../support/files.js";
import { opened } from "../support/open-file.js";
import { component, vehicle } from "../support/sources.js";

const entry = (text) => ({ [`${VEHICLES}/car.lua`]: vehicle(`VEHICLE.Components = { { ${text} } }`) });
const prop = (text) => ({ [`${VEHICLES}/car.lua`]: vehicle(`VEHICLE.Props = { { ${text} } }`) });
const top = (text) => ({ [`${COMPONENTS}/bar.lua`]: `${component()}\nCOMPONENT.${text}` });
const method = (text) => ({
  [`${COMPONENTS}/bar.lua`]: `${component()}\nlocal a = Photon2.SequenceBuilder.New():${text}`,
});

test.each([
  ["Pos", "Position", entry],
  ["Pos", "Position", prop],
  ["Co", "Component", entry],
  ["Sc", "Scale", entry],
  ["Mo", "Model", prop],
  ["Pr", "Preview", top],
  ["Se", "Sequential", method],
  ["Pre", "Prepend", method],
])("%s completes to %s, whether or not it was typed before asking", async (typed, wanted, place) => {
  for (const text of [`${typed}‸`, "‸"]) {
    const { file, offset } = await opened(place(text));
    expect(completionsAt(file, offset).find(({ label }) => label.startsWith(typed)).label).toBe(wanted);
  }
});
