// Advice on how to supply a missing library. A finding says only which library is missing, because the command line and
// the editor each need their own wording.

/** Which library is missing: Photon 2 itself, or some other addon. */
export type MissingLibrary = "photon" | "addon";

/** The advice for each missing library, worded like a finding's help: no capital at the start, and no full stop. */
export type LibraryAdvice = Readonly<Record<MissingLibrary, string>>;

/** Programs that call photonc's functions get these words too. */
export const COMMAND_LINE_ADVICE: LibraryAdvice = {
  photon: "to check it fully, pass Photon 2's folder or .gma with --library, or let --game-dir auto find your game",
  addon: "to use the addon that has it, pass that with --library, or let --game-dir auto find your game",
};

const IN_VS_CODE = '(in VS Code, run "Photon 2: Choose the Game or a Library")';

export const EDITOR_ADVICE: LibraryAdvice = {
  photon: `to check it fully, add Photon 2 or your game in photonc's settings ${IN_VS_CODE}`,
  addon: `to use the addon that has it, add that or your game in photonc's settings ${IN_VS_CODE}`,
};

/** The advice as a whole sentence. */
export const adviceSentence = (lack: MissingLibrary, advice: LibraryAdvice): string =>
  `${advice[lack].charAt(0).toUpperCase()}${advice[lack].slice(1)}.`;

/** A finding's help, followed by the advice on its missing library. */
export function helpWith(
  { help, lacks }: { help?: string | undefined; lacks?: MissingLibrary | undefined },
  advice: LibraryAdvice,
): string | undefined {
  if (lacks === undefined) return help;
  return help === undefined ? advice[lacks] : `${help}. ${adviceSentence(lacks, advice).slice(0, -1)}`;
}

/** A rule's details, followed by the advice on the library that its findings may need. */
export const detailsWith = (
  { details, lacks }: { details: string; lacks?: MissingLibrary | undefined },
  advice: LibraryAdvice,
): string => (lacks === undefined ? details : `${details} ${adviceSentence(lacks, advice)}`);
