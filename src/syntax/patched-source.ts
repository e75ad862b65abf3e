// A copy of a file's text with syntax repairs applied, which maps its offsets back to the file.
import type { Problem } from "../diagnostics/problem.js";
import { Source, type Span } from "../base/source.js";
import { applyPatches, type Shift, shiftBack } from "./dialect.js";
import type { Patch } from "./failure-site.js";

export class PatchedSource {
  constructor(
    readonly source: Source,
    private readonly written = source,
    /** One list for each round of patches, the latest first. */
    private readonly rounds: Shift[][] = [],
  ) {}

  patched(patches: Patch[]): PatchedSource {
    const { code, shifts } = applyPatches(this.source.text, patches);
    return new PatchedSource(new Source(this.source.path, code), this.written, [shifts, ...this.rounds]);
  }

  readonly toWritten = (offset: number): number => this.rounds.reduce((at, shifts) => shiftBack(shifts, at), offset);

  writtenSpan({ start, end }: Pick<Span, "start" | "end">): Span {
    return this.written.span(this.toWritten(start), this.toWritten(end));
  }

  writtenProblem(problem: Problem): Problem {
    const { at, fix, related } = problem;
    return {
      ...problem,
      at: this.writtenSpan(at),
      ...(fix && { fix: { ...fix, at: this.writtenSpan(fix.at) } }),
      ...(related && { related: related.map((other) => ({ ...other, at: this.writtenSpan(other.at) })) }),
    };
  }
}
