import { suggest } from "../../../diagnostics/suggest.js";
import { quote } from "../../../base/text.js";
import { COMPONENT_CLASSES, ELEMENT_CLASSES, isElementClass } from "../../../photon/classes.js";
import { componentProperties } from "../../../resolver/component-properties.js";
import { valueName } from "../../../resolver/reader.js";
import type { Rule } from "../../rule.js";

export const unknownClass: Rule = {
  name: "unknown-class",
  level: "error",
  summary: "A class does not exist.",
  details: `The keys of Templates and ElementStates are element classes: 2D, Mesh, Projected, DynamicLight, Sub,
    Sound, Bone, Sequence, Pose and Virtual. A component's own Class is Default or Siren.`,
  inGame: "the component fails to compile",
  bad: 'COMPONENT.Templates = { ["2d"] = { Lamp = { Width = 4, Height = 1 } } }',
  good: 'COMPONENT.Templates = { ["2D"] = { Lamp = { Width = 4, Height = 1 } } }',
  causedBy: {},
  *anyComponent(component) {
    for (const { name, at } of component.parts.classNames) {
      if (!isElementClass(name))
        yield {
          at,
          message: `there is no element class ${quote(name)}`,
          ...suggest(name, ELEMENT_CLASSES, "classes", at),
        };
    }
    const own = valueName(componentProperties(component).Class?.field);
    if (own && !COMPONENT_CLASSES.includes(own.name)) {
      yield {
        at: own.at,
        message: `there is no component class ${quote(own.name)}`,
        ...suggest(own.name, COMPONENT_CLASSES, "classes", own.at),
      };
    }
  },
};
