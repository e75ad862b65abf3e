// Lists the components, cars, models, materials and sounds that files need, and the addon that supplies each.
import { type Asset, assetOf, componentAssets, fileAssets, vehicleAssets } from "../../checker/assets.js";
import { GAME_CARS } from "../../checker/cars.js";
import { withBudget } from "../../base/budget.js";
import { groupBy } from "../../base/collections.js";
import { placeKey, type Span } from "../../base/source.js";
import { decode } from "../../base/text.js";
import { isInside } from "../../files/paths.js";
import type { Declaration } from "../../loader/library-file.js";
import { LIBRARY_KINDS } from "../../photon/kinds.js";
import { STOCK_COMPONENTS, STOCK_NAMES } from "../../photon/stock.js";
import type { Addon } from "../../project/addon.js";
import { allFindings, type Analysis } from "../../project/analysis.js";
import type { Project } from "../../project/project.js";
import type { LibraryUse } from "../../resolver/library-uses.js";
import { soundUses } from "../../resolver/sound-uses.js";
import type { Vehicle } from "../../resolver/vehicle.js";
import { type Locator, textOrNull } from "./locator.js";
import type { ShownNeed } from "./types.js";
import { usesWithinLimits } from "./users.js";

/** One place where something is needed. */
interface Reference extends Pick<ShownNeed, "kind" | "name"> {
  at: Span;
  provider: Addon | undefined;
  /** Set when Photon 2 ("stock") or the game is known to include the name. */
  comesWith?: "stock" | "game" | undefined;
  /** For a car's model, the car's name. Listing the car in `externals` covers its model too. */
  owner?: string;
}

export interface ScannedFile {
  analysis: Analysis;
  project: Project;
  /** The declarations whose needs are wanted. */
  declarations: readonly Declaration[];
}

const STOCK = { ...STOCK_NAMES, Component: STOCK_COMPONENTS, Vehicle: [] as string[] };

function referencesOf({ analysis: { file, units }, project, declarations }: ScannedFile): Reference[] {
  const view = project.viewFrom(file);
  const { searchOrder: visible } = project.catalogue.addonOf(file);
  const named = ({ kind, name, at }: LibraryUse): Reference => {
    const found = view.find(kind, name);
    const provider = found && project.catalogue.addonOf(found.file);
    const comesWith = STOCK[kind].includes(name) ? "stock" : undefined;
    return { kind: LIBRARY_KINDS[kind].noun, name, at, provider, comesWith };
  };
  const stored = ({ kind, path, at }: Asset): Reference => {
    const provider = visible.find(({ store }) => store.locate(path) !== undefined);
    return { kind: kind === "texture" ? "material" : kind, name: path, at, provider };
  };
  const carReferences = ({ car }: Vehicle): Reference[] => {
    if (!car) return [];
    const { value: name, at } = car;
    const listed = view.car(name);
    // Addons lie inside the game's folder, so the longest matching root is the provider.
    const [provider] = visible
      .filter(({ store }) => listed && isInside(store.root, listed.at.source.path))
      .sort((a, b) => b.store.root.length - a.store.root.length);
    const model = listed?.model === undefined ? [] : [stored(assetOf({ kind: "model", name: listed.model, at }))];
    const comesWith = GAME_CARS.includes(name) ? "game" : undefined;
    return [
      { kind: "car", name, at, provider, comesWith },
      ...model.map((reference) => ({ ...reference, owner: name })),
    ];
  };
  const wanted = units.filter(({ declaration }) => declarations.includes(declaration));
  const vehicles = wanted.flatMap(({ vehicle }) => vehicle?.resolved ?? []);
  const sources = new Set([file.source, ...file.includes]);
  const assets = [
    ...fileAssets(file),
    ...wanted.flatMap(({ checked }) =>
      checked.flatMap(({ component }) => withBudget(() => componentAssets(component))),
    ),
    ...vehicles.flatMap((vehicle) => withBudget(() => vehicleAssets(vehicle))),
    ...declarations.flatMap((declaration) => soundUses(declaration).map(assetOf)),
  ];
  return [
    ...declarations.flatMap(usesWithinLimits).map(named),
    ...vehicles.flatMap(carReferences),
    // An asset that a base names is a need of the base's addon, not of this file.
    ...assets.filter(({ at }) => sources.has(at.source)).map(stored),
  ].filter(({ name }) => name !== "");
}

function needsOfFile(scanned: ScannedFile, locator: Locator): ShownNeed[] {
  const { analysis, project } = scanned;
  const view = project.viewFrom(analysis.file);
  const home = project.catalogue.addonOf(analysis.file);
  const guesses = new Map(
    allFindings(analysis).flatMap((finding) => (finding.meant ? [[placeKey(finding.at), finding] as const] : [])),
  );
  return referencesOf(scanned).map(({ kind, name, at, provider, comesWith, owner }) => {
    const isListed = (): boolean => view.isSupplied(name) || (owner !== undefined && view.isSupplied(owner));
    const supplied = provider && (provider === home ? "own" : "supplied");
    const known = supplied ?? comesWith ?? (isListed() ? "external" : undefined);
    const guess = known ? undefined : guesses.get(placeKey(at));
    return {
      kind,
      name: decode(name),
      status: known ?? (guess && guess.rule.level !== "note" ? "misspelt" : "missing"),
      supplier: provider ? locator.supplier(provider) : null,
      meant: textOrNull(guess?.meant),
      uses: [locator.place(at)],
    };
  });
}

const KIND_ORDER: readonly ShownNeed["kind"][] = [
  ...Object.values(LIBRARY_KINDS).map(({ noun }) => noun),
  ...(["car", "model", "material", "sound"] as const),
];

export function needsOf(files: readonly ScannedFile[], locator: Locator): ShownNeed[] {
  const all = files.flatMap((file) => needsOfFile(file, locator));
  // `check` reports a misspelling at only some of its uses, so "misspelt" and "missing" are grouped together.
  const keyOf = ({ kind, name, status, supplier }: ShownNeed): string =>
    JSON.stringify([kind, name, status === "misspelt" ? "missing" : status, supplier?.path]);
  return [...groupBy(all, keyOf).values()]
    .map((group): ShownNeed => {
      const places = group.flatMap(({ uses }) => uses);
      const uses = [...groupBy(places, ({ file }) => file).values()].flatMap((inFile) => inFile.slice(0, 1));
      return { ...(group.find(({ meant }) => meant !== null) ?? (group[0] as ShownNeed)), uses };
    })
    .sort((a, b) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) || (a.name < b.name ? -1 : 1));
}
