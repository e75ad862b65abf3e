import { keyPlace } from "../../../lua/table.js";
import { Triple } from "../../../lua/values.js";
import { ELEMENT_SHAPES } from "../../../photon/keys/elements.js";
import { keyIn } from "../../../photon/keys/index.js";
import type { Rule } from "../../rule.js";

export const namedPosition: Rule = {
  name: "named-position",
  level: "warning",
  summary: "An element has a named LocalPosition or LocalAngles.",
  details: `Photon 2 resets a named LocalPosition to zero, and LocalAngles too except on a DynamicLight. It ignores
    them on a template. Write the position and the angles as the second and third values of the element.
    It is a note where the value is zero anyway.`,
  inGame: "the element sits at the origin, or points straight ahead",
  bad: 'COMPONENT.Elements = { { "Lamp", LocalPosition = Vector( 5, 0, 0 ) }, { "Lamp" } }',
  good: 'COMPONENT.Elements = { { "Lamp", Vector( 5, 0, 0 ) }, { "Lamp" } }',
  searches: [],
  causedBy: {},
  findsIgnoredData: true,
  groupsRepeats: true,
  reads: ["parts"],
  *component({ parts }) {
    const owners = [
      ...parts.templates.values(),
      ...[...parts.elements.values()].map(({ className, written }) => ({ className, table: written })),
    ];
    for (const { className, table } of owners) {
      if (!className || !table.hasNamedFields) continue;
      for (const field of table.namedFields()) {
        const { key } = field;
        if (typeof key !== "string") continue;
        const position = keyIn(ELEMENT_SHAPES[className], key)?.onlyAt;
        if (position === undefined) continue;
        const help = `write it as the element's ${position === 2 ? "second" : "third"} value, without a name`;
        const isZero = field.value instanceof Triple && field.value.xyz.every((axis) => axis === 0);
        yield {
          at: keyPlace(field),
          message: `Photon 2 resets a named ${key} to zero`,
          help,
          ...(isZero &&
            !table.field(position) && {
              harmless: true,
              tolerated: true,
              inGame: "nothing is lost, because it is zero",
            }),
        };
      }
    }
  },
};
