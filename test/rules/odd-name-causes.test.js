// A name that is defined with a look-alike letter, and then used in its plain spelling, is one mistake.
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { addon } from "../support/sources.js";

const ODD = "p\u0430rty";
const findings = async (bar) =>
  (await check({ cwd: addon({ bar }) })).diagnostics.map(({ rule, message }) => `${rule}: ${message}`);

test.each([
  [
    "unknown-siren",
    `COMPONENT.Siren = "party"
for name, sounds in pairs( { ${ODD} = {} } ) do Photon2.RegisterSiren( { Name = name, Make = "A", Model = "B", Sounds = sounds } ) end`,
  ],
  [
    "unknown-command",
    `for name, title in pairs( { ${ODD} = "Party" } ) do Photon2.RegisterCommand( { Name = name, Title = title, Category = "A" } ) end
Photon2.RegisterInputConfiguration( { Name = "mine", Binds = { [KEY_G] = { { Command = "party" } } } } )`,
  ],
])("%s is merged with the odd character that causes it", async (rule, bar) => {
  const aboutName = (await findings(bar)).filter((finding) => /^(?:odd-character|unknown-)/.test(finding));
  expect(aboutName).toEqual([expect.stringMatching(`^${rule}: the name .* holds .*, so there is no `)]);
});
