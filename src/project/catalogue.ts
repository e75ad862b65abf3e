// Runs library files on demand, and finds declarations by name. Where each name is declared is cached separately from
// the Lua tables, so that finding one file does not require running the others.
import { memoized } from "../base/budget.js";
import { groupBy } from "../base/collections.js";
import { workingOn } from "../base/errors.js";
import type { Source } from "../diagnostics/source.js";
import { lowerCase } from "../base/text.js";
import type { Memo } from "../files/cache.js";
import { pathParts } from "../lua/stdlib/string.js";
import type { Declaration, LibraryFile, IncludeResolver } from "../loader/library-file.js";
import { readLibraryFile, unrunFile } from "../loader/read-file.js";
import type { Kind } from "../photon/kinds.js";
import type { Addon } from "./addon.js";
import { type ProjectCache, splitKey } from "./project-cache.js";
import { LONGEST_SEARCH } from "./include-resolver.js";

/**
 * Where something is declared. `addon` is an index into the project's addons, and `index` into the file's declarations.
 */
export interface Declared extends Pick<Declaration, "kind" | "name" | "form"> {
  addon: number;
  path: string;
  index: number;
}

export interface CatalogueSetup {
  keeper: ProjectCache;
  /** The files being checked that Photon 2 runs. */
  given: () => readonly { addon: Addon; path: string }[];
  surroundingsOf: (addon: Addon) => IncludeResolver;
  /** Statements are kept so that the files being checked can be written as Lua. */
  keepsStatements: boolean;
}

/**
 * How a name is searched for. "written" runs the files whose name or text holds it. "computed" runs every file that
 * registers its kind, since code may build the name.
 */
type SearchMethod = "written" | "computed";

/**
 * The name that a dedicated file declares once its file name is corrected: in lower case, as on the Workshop, with one
 * extension.
 */
const nameOnceMended = (stem: string, { store, isLibrary }: Addon): string =>
  store.isLoose || isLibrary ? stem : lowerCase(stem).replace(/\.lua$/, "");

function namesInText(addon: Addon, kind: Kind): string[] {
  return addon.pathsOf(kind).flatMap((path) => {
    const text = addon.store.source(path)?.text ?? "";
    const registered = text.includes(`Register${kind}`)
      ? [...text.matchAll(/\bName\s*=\s*"([^"\n]*)"/g)].map(([, name = ""]) => name)
      : [];
    return text.includes(`Reload${kind}File`) ? [nameOnceMended(pathParts(path)[1], addon), ...registered] : registered;
  });
}

const byKindAndName = memoized((sightings: readonly Declared[]) =>
  groupBy(sightings, ({ kind, name }) => `${kind} ${name}`),
);

export class Catalogue {
  /** Every Lua file that was run or included. */
  readonly loadedPaths = new Set<string>();
  /** What one file declares. */
  readonly sightingsIn: (addon: Addon, path: string) => readonly Declared[];
  /** What the files being checked declare. */
  readonly givenOfKind: (kind: Kind) => readonly Declaration[];
  private readonly given: () => readonly Declared[];
  private readonly loaders: (
    addon: Addon,
  ) => Record<"run" | "unrun", Memo<Source, LibraryFile>> & { runAnew: (source: Source) => LibraryFile };
  private readonly located: (asker: Addon, key: string) => Declared | undefined;
  private readonly inLibraries: (key: string) => Declared | undefined;
  private readonly twins: (addon: Addon, key: string) => Declared | undefined;
  private readonly namesIn: (addon: Addon, kind: string) => readonly string[];
  /** The paths of the files that call the function which registers a kind. */
  private readonly registering: (addon: Addon, kind: string) => readonly string[];
  private readonly givenNames: (kind: string) => readonly string[];
  private readonly owners = new WeakMap<LibraryFile, Addon>();
  private readonly addons: readonly Addon[];

  constructor(private readonly setup: CatalogueSetup) {
    const { keeper, given } = setup;
    const { cache } = keeper;
    this.addons = keeper.addons;
    this.loaders = memoized((addon: Addon) => {
      const runAnew = (source: Source): LibraryFile => this.adopt(this.runAnew(addon, source), addon);
      const unrun = cache.heavy((source: Source) => this.adopt(unrunFile(source), addon));
      return { run: cache.heavy(runAnew, ({ text }) => text.length), unrun, runAnew };
    });
    this.sightingsIn = keeper.perAddon("declared", (addon, path) =>
      this.declarationsIn(addon, path).map(({ kind, name, form }, index) => ({
        kind,
        name,
        form,
        addon: addon.position,
        path,
        index,
      })),
    );
    this.given = cache.list(() => given().flatMap(({ addon, path }) => this.sightingsIn(addon, path)));
    this.givenOfKind = cache.heavy((kind: Kind) =>
      this.given().flatMap((one) => (one.kind === kind && this.declarationAt(one)) || []),
    );
    this.located = keeper.perAddon("located", (asker, key) => this.locate(asker, key));
    this.inLibraries = keeper.kept("in libraries", (whole) => {
      const [method, key] = splitKey(whole);
      return this.searchEach(
        this.addons.filter(({ isLibrary }) => isLibrary),
        method as SearchMethod,
        key,
      );
    });
    this.twins = keeper.perAddon("twin", (addon, key) => {
      const [index, path] = splitKey(key);
      const own = this.sightingsIn(addon, path)[Number(index)];
      const namesakes = byKindAndName(this.given()).get(`${own?.kind} ${own?.name}`) ?? [];
      return namesakes[namesakes.findIndex((one) => one.path === path && one.index === own?.index) - 1];
    });
    this.namesIn = keeper.ofAddonAlone("names", (addon, kind) => namesInText(addon, kind as Kind));
    this.registering = keeper.ofAddonAlone("registering", (addon, kind) =>
      addon.sourcesWith(kind as Kind, `Register${kind}`).map(({ path }) => path),
    );
    this.givenNames = keeper.kept("given names", (kind) =>
      this.given()
        .filter((one) => one.kind === kind)
        .map(({ name, form, addon }) =>
          form === "dedicated" ? nameOnceMended(name, this.addons[addon] as Addon) : name,
        ),
    );
  }

  /** Runs a file of an addon. */
  load(addon: Addon, source: Source): LibraryFile {
    return this.loaders(addon).run(source);
  }

  /** Wraps a file that Photon 2 never loads, without running it. */
  unrun(addon: Addon, source: Source): LibraryFile {
    return this.loaders(addon).unrun(source);
  }

  addonOf(file: LibraryFile): Addon {
    return this.owners.get(file) as Addon;
  }

  /**
   * Finds a declaration in the files being checked, then in the other files of addon `from`, then in the other addons.
   */
  find(asker: Addon, kind: Kind, name: string): Declaration | undefined {
    return this.declarationAt(this.located(asker, `${kind} ${name}`));
  }

  /** Candidates for spelling suggestions. They come from a text search, so some may not really be defined. */
  names(asker: Addon, kind: Kind): string[] {
    return [...this.givenNames(kind), ...asker.visible.flatMap((addon) => this.namesIn(addon, kind))];
  }

  /** An earlier declaration of the same kind and name in the files being checked. */
  twinOf(declaration: Declaration): Declaration | undefined {
    const { file } = declaration;
    return this.declarationAt(
      this.twins(this.addonOf(file), `${file.declarations.indexOf(declaration)} ${file.source.path}`),
    );
  }

  /**
   * Makes a cached search. It applies `read` to each declaration of a kind in the files being checked, and in those
   * files of the given addons whose text holds `word`. `read` must return JSON data.
   */
  survey<Item>(
    kind: Kind,
    word: string,
    read: (declaration: Declaration) => Item[],
  ): (addons: readonly Addon[]) => Item[] {
    const { keeper } = this.setup;
    const inFile = keeper.perAddon(`${kind} ${word} in file`, (addon, path) => {
      const [{ run, runAnew }, source] = [this.loaders(addon), addon.store.sourceAt(path)];
      // There may be thousands of files, so one that is not yet cached is run without caching its tables.
      const declarations = source ? (run.has(source) ? run(source) : runAnew(source)).declarations : [];
      return declarations.filter((one) => one.kind === kind).flatMap(read);
    });
    const inAddon = keeper.perAddon(`${kind} ${word} in addon`, (addon) =>
      addon.sourcesWith(kind, word).flatMap(({ path }) => inFile(addon, path)),
    );
    const inGiven = keeper.kept(`${kind} ${word} given`, () =>
      [...new Map(this.given().flatMap((one) => (one.kind === kind ? [[one.path, one.addon] as const] : [])))].flatMap(
        ([path, addon]) => inFile(this.addons[addon] as Addon, path),
      ),
    );
    return (addons) => [...inGiven(""), ...addons.flatMap((addon) => inAddon(addon, ""))];
  }

  private runAnew(addon: Addon, source: Source): LibraryFile {
    const { surroundingsOf, keepsStatements } = this.setup;
    return workingOn(source.path, () =>
      readLibraryFile(source, surroundingsOf(addon), keepsStatements && !addon.isLibrary),
    );
  }

  private adopt(file: LibraryFile, addon: Addon): LibraryFile {
    this.owners.set(file, addon);
    for (const { path } of [file.source, ...file.includes]) this.loadedPaths.add(path);
    return file;
  }

  private declarationsIn(addon: Addon, path: string): readonly Declaration[] {
    const source = addon.store.sourceAt(path);
    return source ? this.load(addon, source).declarations : [];
  }

  private declarationAt(sighting: Declared | undefined): Declaration | undefined {
    return sighting && this.declarationsIn(this.addons[sighting.addon] as Addon, sighting.path)[sighting.index];
  }

  private locate(asker: Addon, key: string): Declared | undefined {
    const given = byKindAndName(this.given()).get(key) ?? [];
    let found = given.findLast(({ addon }) => addon === asker.position) ?? given.at(-1);
    for (const method of ["written", "computed"] as const)
      found ??= this.searchEach(asker.near, method, key) ?? this.inLibraries(`${method} ${key}`);
    if (found) return found;
    // Accept a file whose name is wrong only in letter case or extension. A rule reports the file name instead.
    const [kind, name] = splitKey(key);
    const path = this.fileCalled(asker, kind as Kind, (stem) => nameOnceMended(stem, asker) === name);
    return path
      .flatMap((one) => this.sightingsIn(asker, one))
      .find((one) => one.kind === kind && one.form === "dedicated");
  }

  private fileCalled(addon: Addon, kind: Kind, isWanted: (stem: string) => boolean): string[] {
    const path = addon.pathsOf(kind).find((candidate) => isWanted(pathParts(candidate)[1]));
    return [(path !== undefined && addon.store.locate(path)) || []].flat();
  }

  private searchEach(addons: readonly Addon[], method: SearchMethod, key: string): Declared | undefined {
    const [kind, name] = splitKey(key) as [Kind, string];
    const word = method === "written" ? name.slice(0, LONGEST_SEARCH) : "";
    for (const addon of addons) {
      const lastIn = (paths: readonly string[]): Declared | undefined =>
        paths.flatMap((path) => byKindAndName(this.sightingsIn(addon, path)).get(key) ?? []).at(-1);
      const found =
        (method === "written" ? lastIn(this.fileCalled(addon, kind, (stem) => stem === name)) : undefined) ??
        lastIn(
          this.registering(addon, kind).filter(
            (path) => word === "" || addon.store.sourceAt(path)?.text.includes(word),
          ),
        );
      if (found) return found;
    }
    return undefined;
  }
}
