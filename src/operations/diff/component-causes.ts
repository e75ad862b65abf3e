// Turns the differences between two versions of a component into sentences with places.
import { exactText } from "../../base/text.js";
import { PLAIN_SECTIONS } from "../../emitter/json.js";
import { propertiesOf } from "../../emitter/json-values.js";
import type { Component } from "../../resolver/component.js";
import { ancestry, baseNameOf } from "../../resolver/resolve.js";
import { type Cause, type ChangePhrase, isWrittenSame, mergePhrases, placeAlong } from "./causes.js";
import type { ChangeTopic } from "./types.js";
import { comparableForm, componentGranularity } from "./comparable-form.js";
import { type Difference, differences, onBoth, renamesAmong, type Sides } from "./differences.js";
import { elementPhrase, groupPhrase, statePhrase, templatePhrase } from "./element-phrases.js";
import { modePhrase, patternPhrase, segmentPhrase, virtualOutputPhrase } from "./pattern-phrases.js";
import { be, keyChange, nowAndWas, quoted } from "./wording.js";

const DESCRIBERS = new Map<string | undefined, (difference: Difference, components: Sides<Component>) => ChangePhrase>([
  ["elements", elementPhrase],
  ["templates", templatePhrase],
  ["elementStates", statePhrase],
  ["elementGroups", groupPhrase],
  ["segments", segmentPhrase],
  ["patterns", patternPhrase],
  ["inputs", modePhrase],
  ["virtualOutputs", virtualOutputPhrase],
]);

const SECTIONS = new Map(
  Object.entries({
    ...PLAIN_SECTIONS,
    title: "Title",
    model: "Model",
    class: "Class",
    virtual: "IsVirtual",
    features: "Features",
  }),
);

const TOPICS = new Map<string | undefined, ChangeTopic>([
  ["States", "lamps"],
  ["BodyGroups", "requirements"],
  ["Phase", "patterns"],
  ["InputPriorities", "inputs"],
  ["Siren", "sirens"],
]);

/** Describes a difference whose path has the keys of the Lua table, rather than those of the built JSON. */
function writtenPhrase(difference: Difference): ChangePhrase {
  const { path } = difference;
  const depth = path[0] === "Segments" && path[2] === "Sequences" ? 4 : 2;
  return {
    topic: TOPICS.get(path[0]) ?? "other",
    keys: path,
    predicate: () => keyChange(difference),
    breaking:
      difference.new === undefined && ["Segments", "ElementGroups"].includes(path[0] ?? "") && path.length <= depth,
  };
}

function phraseOf(difference: Difference, components: Sides<Component>): ChangePhrase {
  const [section = "", ...rest] = difference.path;
  const describe = rest.length > 0 ? DESCRIBERS.get(section) : undefined;
  if (describe) return describe(difference, components);
  const path = section === "properties" ? rest : [SECTIONS.get(section) ?? section, ...rest];
  return writtenPhrase({ ...difference, path });
}

/** Describes the differences in the compiled form. A renamed segment, sequence or group counts as one change. */
function compiledPhrases(components: Sides<Component>): ChangePhrase[] {
  const all = differences(onBoth(components, comparableForm), componentGranularity);
  const phrases = new Map(all.map((difference) => [difference, phraseOf(difference, components)]));
  for (const [removed, added] of renamesAmong(all)) {
    const [old, now] = [phrases.get(removed), phrases.get(added)];
    if (!old?.breaking || !old.about || !now) continue;
    const predicate = (isPlural: boolean): string => `${be(isPlural)} now called ${quoted(added.path.at(-1) ?? "")}`;
    phrases.set(removed, { ...old, keys: now.keys, predicate }).delete(added);
  }
  return [...phrases.values()];
}

/** The name of the base that was not found, anywhere in a component's ancestry. */
function missingBaseOf(component: Component): string | undefined {
  const furthest = [...ancestry(component)].at(-1) ?? component;
  return baseNameOf(furthest.declaration)?.name;
}

/** A component with a missing base cannot be compiled, so its tables are compared as written. */
function phrasesOf(components: Sides<Component>): ChangePhrase[] {
  const missing = onBoth(components, missingBaseOf);
  if (missing.old === undefined && missing.new === undefined) return compiledPhrases(components);
  const lacksOnBoth = missing.old !== undefined && missing.new !== undefined;
  const written = onBoth(components, ({ inherited, declaration }) =>
    propertiesOf(lacksOnBoth ? inherited : declaration.table, ["Name", "Base"]),
  );
  const phrases = differences(written).map(writtenPhrase);
  if (missing.old === missing.new) return phrases;
  const name = exactText(missing.new ?? missing.old ?? "");
  const predicate = (): string =>
    `it builds on "${name}", which ${missing.new ? "is not there" : "was not there before"}`;
  return [{ topic: "other", keys: ["Base"], predicate, isNotable: true }, ...phrases];
}

interface ComponentCauses {
  differs: boolean;
  isBreaking: boolean;
  /** Some of the differences come from the component's base. */
  inherits: boolean;
  /** The causes that are reported on the component itself. */
  causes: Cause[];
}

/** `isBaseReported` is true when the base has its own entry in the report, so that inherited causes are left out. */
export function componentCauses(components: Sides<Component>, isBaseReported: boolean): ComponentCauses {
  const phrases = phrasesOf(components);
  if (phrases.length === 0) return { differs: false, isBreaking: false, inherits: false, causes: [] };
  const bases = onBoth(components, ({ declaration }) => {
    const base = baseNameOf(declaration);
    return base && exactText(base.name);
  });
  const inherits = isBaseReported && bases.old === bases.new;
  const tables = onBoth(components, ({ declaration, inherited }) => (inherits ? declaration.table : inherited));
  // A difference at unchanged source text only follows from another, as a frame changes when its group does.
  const written = new Set(phrases.filter(({ keys }) => !isWrittenSame(tables, keys)));
  const stated = phrases.filter(
    (phrase) => written.has(phrase) || (!inherits && (written.size === 0 || phrase.isNotable || phrase.breaking)),
  );
  if (bases.old !== bases.new)
    stated.unshift({ topic: "other", keys: ["Base"], predicate: () => `Base ${nowAndWas(bases)}` });
  const { at } = components.new.declaration;
  return {
    differs: true,
    isBreaking: phrases.some(({ breaking }) => breaking),
    inherits: inherits && written.size < phrases.length,
    causes: mergePhrases(
      stated.map((phrase) => ({ ...phrase, ...placeAlong(tables, [...phrase.keys, ...(phrase.inner ?? [])], at) })),
    ),
  };
}
