import type { Lack } from "./library-advice.js";
import type { Span } from "./source.js";

export type Severity = "error" | "warning" | "note";

/** Another place that takes part in a mistake. */
export interface Related {
  at: Span;
  message: string;
}

/** A change to a file. `text` is bytes. */
export interface Edit {
  at: Span;
  text: string;
}

/** What to do about a mistake. */
export interface Advice {
  help?: string | undefined;
  /** It is the one right answer, so --fix applies it. */
  fix?: Edit | undefined;
  /** The name that the help proposes. */
  meant?: string | undefined;
  /** The edit that puts that name in place. Unlike a fix it may be wrong, so only a person applies it. */
  suggestion?: Edit | undefined;
  /** The library that would settle it. Each front end adds to the help how to supply one. */
  lacks?: Lack | undefined;
}

/** The advice alone, with every key set, so that it replaces another's whole. */
export const adviceOf = ({ help, fix, meant, suggestion, lacks }: Advice): Advice => ({
  help,
  fix,
  meant,
  suggestion,
  lacks,
});

export interface Problem extends Advice {
  at: Span;
  message: string;
  /** What the player sees, when it differs from the rule's usual outcome. */
  inGame?: string | undefined;
  related?: Related[] | undefined;
  /** Photon 2 does not fail here, or not yet, so the finding is a warning at the most. */
  tolerated?: boolean | undefined;
  /** The value works as its author meant, so the finding is only a note. */
  harmless?: boolean | undefined;
}
