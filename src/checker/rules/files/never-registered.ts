import { ranCompletely } from "../../../loader/library-file.js";
import { LIBRARY_KINDS } from "../../../photon/kinds.js";
import type { Rule } from "../../rule.js";

export const neverRegistered: Rule = {
  name: "never-registered",
  level: "warning",
  summary: "A component, a vehicle or another part of the library is described and never handed to Photon 2.",
  details: `A file registers the table from its last Photon2.LibraryComponent() only when it starts with
    Photon2.ReloadComponentFile(), and only when no Photon2.RegisterComponent call follows. Every other
    table needs Photon2.RegisterComponent. The other kinds work alike.`,
  inGame: "it does not exist",
  bad: `COMPONENT.Name = "bar"
Photon2.RegisterComponent( { Name = "second", Base = "parent" } )`,
  good: `COMPONENT.Name = "bar"
Photon2.RegisterComponent( COMPONENT )
Photon2.RegisterComponent( { Name = "second", Base = "parent" } )`,
  causedBy: {},
  *file(file) {
    if (!ranCompletely(file)) return;
    for (const { kind, at, cause } of file.unregistered) {
      const register = `give it a Name and pass it to Photon2.Register${kind}`;
      const help = {
        named: `after its last line, add: Photon2.Register${kind}( ${kind.toUpperCase()} )`,
        "not-dedicated": `start the file with: if Photon2.Reload${kind}File() then return end`,
        replaced: `a file registers only its last Photon2.Library${kind}() by itself, so ${register}`,
        cleared: `a later Photon2.Register${kind} makes Photon 2 forget this table. Move that call above this line, or ${register}`,
      }[cause];
      yield { at, message: `this ${LIBRARY_KINDS[kind].noun} is never registered`, help };
    }
  },
};
