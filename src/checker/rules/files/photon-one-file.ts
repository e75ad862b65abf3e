import { intentOf } from "../../../loader/intent.js";
import { LIBRARY_FOLDER } from "../../../photon/kinds.js";
import type { Rule } from "../../rule.js";

export const photonOneFile: Rule = {
  name: "photon-one-file",
  level: "error",
  summary: "A file was written for Photon 1.",
  details: `Photon 1 (Photon Legacy) and Photon 2 are different addons, and neither reads the other's files. Nothing else
    is reported about such a file. In lua/autorun, where Photon 1 looks for it, the finding is a note.`,
  inGame: "Photon 2 gets nothing from it, and without Photon 1 it usually stops with an error",
  bad: 'EMVU:AddAutoComponent( { Model = "models/example/bar.mdl" }, "My bar" )',
  good: 'COMPONENT.Model = "models/example/bar.mdl"',
  causedBy: {},
  standsAlone: true,
  *file({ source, declarations }, addon) {
    const at = declarations.length === 0 ? intentOf(source).photon1 : undefined;
    if (!at) return;
    const message = "this file is written for Photon 1, which Photon 2 cannot read";
    if (/^lua\/autorun\//i.test(addon.pathInAddon(source) ?? "")) {
      const help = `it lies where Photon 1 looks for it. For Photon 2, write it anew under ${LIBRARY_FOLDER}`;
      yield { at, message, help, harmless: true };
    } else {
      const help = "write it anew for Photon 2, or move it to where Photon 1 looks for it, under lua/autorun";
      yield { at, message, help };
    }
  },
};
