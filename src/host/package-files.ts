import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "../base/errors.js";

/** A file of photonc's own package, whether this code runs from src/ or from a bundle in dist/. */
export function packagePath(name: string): string {
  const here = dirname(fileURLToPath(import.meta.url));
  const path = [join(here, "..", name), join(here, "..", "..", name)].find(existsSync);
  if (path === undefined)
    throw new UsageError(`this copy of photonc lacks ${name}. Use a full installation for this command`);
  return path;
}

export const packageFile = (name: string): string => readFileSync(packagePath(name), "utf8");
