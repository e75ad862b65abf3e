import type { Feature } from "../feature.js";
import { archiveText } from "./archive-text.js";
import { codeAction } from "./code-action.js";
import { completion } from "./completion.js";
import { definition } from "./definition.js";
import { diagnostic } from "./diagnostic.js";
import { hover } from "./hover.js";
import { libraries } from "./libraries.js";
import { newFile } from "./new-file.js";
import { preview } from "./preview.js";
import { references } from "./references.js";
import { rename } from "./rename.js";
import { semanticTokens } from "./semantic-tokens.js";
import { symbols } from "./symbols.js";
import { workspaceDiagnostic } from "./workspace-diagnostic.js";

export const FEATURES: readonly Feature[] = [
  // One for each file of this folder.
  archiveText,
  completion,
  definition,
  references,
  rename,
  codeAction,
  diagnostic,
  workspaceDiagnostic,
  hover,
  semanticTokens,
  symbols,
  libraries,
  newFile,
  preview,
];
