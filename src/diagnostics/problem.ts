// The description of a mistake in a file, as any layer can record it. The checker adds the rule, which makes it a
// Finding.
import type { MissingLibrary } from "./library-advice.js";
import type { Span } from "../base/source.js";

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
  /** The only right correction, which --fix applies. */
  fix?: Edit | undefined;
  /** The name that the help proposes. */
  meant?: string | undefined;
  /** The edit that inserts the proposed name. Unlike a fix it may be wrong, so --fix never applies it. */
  suggestion?: Edit | undefined;
  /** The missing library that may define the name. Each front end adds to the help how to supply a library. */
  lacks?: MissingLibrary | undefined;
}

/** Copies only the advice. Every key is set, so spreading the copy replaces all of another problem's advice. */
export const adviceOf = ({ help, fix, meant, suggestion, lacks }: Advice): Advice => ({
  help,
  fix,
  meant,
  suggestion,
  lacks,
});

/** A mistake at a place in a file. */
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
