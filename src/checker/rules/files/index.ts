// The rules about where a file lies and what it registers.
import type { Rule } from "../../rule.js";
import { duplicateName } from "./duplicate-name.js";
import { emptyFile } from "./empty-file.js";
import { fragileFileName } from "./fragile-file-name.js";
import { fragileFolderName } from "./fragile-folder-name.js";
import { includeClimbs } from "./include-climbs.js";
import { misplacedAddon } from "./misplaced-addon.js";
import { misplacedFile } from "./misplaced-file.js";
import { neverRegistered } from "./never-registered.js";
import { photonOneFile } from "./photon-one-file.js";
import { shadowsLibrary } from "./shadows-library.js";
import { unreadableFile } from "./unreadable-file.js";
import { unusedSuppression } from "./unused-suppression.js";

export const FILE_RULES: Rule[] = [
  duplicateName,
  emptyFile,
  fragileFileName,
  fragileFolderName,
  includeClimbs,
  misplacedAddon,
  misplacedFile,
  neverRegistered,
  photonOneFile,
  shadowsLibrary,
  unreadableFile,
  unusedSuppression,
];
