// Gives `show` the file, line and addon of a declaration, with the addon's title and Workshop id.
import { FormatError } from "../../assets/bytes.js";
import { readArchiveTitle } from "../../assets/gma.js";
import { memoized } from "../../base/budget.js";
import { valueOf } from "../../base/result.js";
import { lineOf, type Span } from "../../base/source.js";
import { decode } from "../../base/text.js";
import { ArchiveStore } from "../../files/archive-store.js";
import { shownPath } from "../../files/paths.js";
import { tryRead } from "../../files/try-read.js";
import type { Store } from "../../files/store.js";
import type { Declaration } from "../../loader/library-file.js";
import { LIBRARY_KINDS } from "../../photon/kinds.js";
import type { Addon } from "../../project/addon.js";
import type { Project } from "../../project/project.js";
import type { Workspace } from "../../project/workspace.js";
import type { ShownDefinition, ShownPlace, ShownSupplier } from "./types.js";

/** Steam names an item's folder after its id. The game and the unpackers end the file's or the folder's name with it. */
const WORKSHOP_IDS = [/\/4000\/(\d+)(?:\/[^/]+)?$/, /[/_](\d{8,})(?:\.gma)?$/i, /\/(\d{8,})\/[^/]+\.(?:gma|bin)$/i];

export const textOrNull = (bytes: string | undefined): string | null => (bytes === undefined ? null : decode(bytes));

function titleInFolder(store: Store): string | undefined {
  const text = decode(store.source("addon.json")?.text ?? "");
  try {
    const { title } = JSON.parse(text.trim()) as { title?: unknown };
    return typeof title === "string" ? title : undefined;
  } catch {
    // An addon works without a readable addon.json, and is then known by its path.
    return undefined;
  }
}

export class Locator {
  readonly supplier = memoized(({ store, role }: Addon): ShownSupplier => {
    const title = store instanceof ArchiveStore ? this.titleInArchive(store.root) : titleInFolder(store);
    return {
      path: shownPath(this.workspace.cwd, store.root),
      origin: role,
      title: title === undefined || title === "" ? null : title,
      workshopId: WORKSHOP_IDS.map((pattern) => pattern.exec(store.root)?.[1]).find(Boolean) ?? null,
    };
  });

  constructor(private readonly workspace: Workspace) {}

  place(at: Span): ShownPlace {
    return { file: shownPath(this.workspace.cwd, at.source.path), line: lineOf(at) };
  }

  definition({ kind, name, at, file }: Declaration, project: Project): ShownDefinition {
    const supplier = this.supplier(project.catalogue.addonOf(file));
    return { kind: LIBRARY_KINDS[kind].noun, name: decode(name), ...this.place(at), supplier };
  }

  private titleInArchive(path: string): string | undefined {
    const readAt = (offset: number, length: number): Uint8Array => {
      const bytes = this.workspace.files.bytes(path, offset, length);
      if (!bytes.ok) throw new FormatError(bytes.reason);
      return bytes.value;
    };
    return valueOf(tryRead(() => decode(readArchiveTitle(readAt))));
  }
}
