// Comments as text of the output. Whatever a comment holds, it ends where it is meant to.

/** The comments of one key or statement. */
export interface Remarks {
  before: string[];
  /** Those that go at the end of its first line. */
  beside: string[];
  /** Those that followed the last of its several lines. */
  after: string[];
  /** Suppressions of its first line. */
  directives: string[];
  /** It stood on one line, all of which a suppression has to go on covering. */
  isOneLine?: boolean;
}

export const noRemarks = (): Remarks => ({ before: [], beside: [], after: [], directives: [] });

const LONG = /^--\[=*\[/;
const SCOPE = /photonc-disable(?:-next-line|-line|-file)?/;

function longComment(body: string): string {
  const taken = new Set(Array.from(`${body}]`.matchAll(/\](=*)(?=\])/g), ([, level]) => level));
  let level = "";
  while (taken.has(level)) level += "=";
  return `--[${level}[${body}]${level}]`;
}

/** A comment of any of the game's forms and in any encoding, as a comment of plain Lua. */
export function commentText(bytes: string): string {
  const text = bytes.replace(/\r\n?/g, "\n").replaceAll("\0", " ");
  if (text.startsWith("/*")) return longComment(text.slice(2, -2));
  // Straight after two dashes, a bracket could open a long comment and a dash could make a suppression.
  return (text.startsWith("//") ? `--${/[[-]/.test(text.charAt(2)) ? " " : ""}${text.slice(2)}` : text).replace(
    /(?<![ \t-\r])[ \t-\r]+$/,
    "",
  );
}

/** Comments on one line, each but the last closed so that it does not swallow the next. */
const inRow = (comments: string[]): string =>
  comments
    .map((text, i) => (i === comments.length - 1 || LONG.test(text) ? text : longComment(text.replace(/^-+/, ""))))
    .join(" ");

const forNextLine = (directive: string): string => directive.replace(SCOPE, "photonc-disable-next-line");

/** The lines of `code` with its comments. The first line of a table is the only one that is sure to end outside a string. */
export function remarked(code: string, remarks: Remarks | undefined, isTable: boolean): string[] {
  if (!remarks) return [code];
  const firstEnd = code.indexOf("\n");
  const opens = isTable && code[firstEnd - 1] === "{";
  const staysBeside = (text: string): boolean =>
    (firstEnd < 0 || opens) && SCOPE.exec(text)?.[0] === "photonc-disable-line";
  const above = remarks.directives.filter((text) => !staysBeside(text)).map(forNextLine);
  const plain = opens ? remarks.beside : [...remarks.beside, ...remarks.after];
  const ending = (comments: string[]): string => (comments.length > 0 ? ` ${inRow(comments)}` : "");
  const beside = ending([...remarks.directives.filter(staysBeside), ...plain.slice(-1)]);
  return [
    ...remarks.before,
    ...plain.slice(0, -1),
    ...(above.length > 0 ? [inRow(above)] : []),
    opens ? code.slice(0, firstEnd) + beside + code.slice(firstEnd) + ending(remarks.after) : code + beside,
  ];
}
