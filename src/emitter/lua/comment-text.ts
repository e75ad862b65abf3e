// Prints comments in a built Lua file, in such a way that no comment can swallow code or end early.

/** The comments of one key or statement. */
export interface AttachedComments {
  before: string[];
  /** The comments for the end of the code's first line. */
  trailing: string[];
  /** The comments that followed the last line of code of several lines. */
  after: string[];
  /** The `photonc-disable` comments that cover the code's first line. */
  directives: string[];
  /** The code was on one line and must stay so, because a suppression covers only one line. */
  isOneLine?: boolean;
}

export const noComments = (): AttachedComments => ({ before: [], trailing: [], after: [], directives: [] });

const LONG = /^--\[=*\[/;
const SCOPE = /photonc-disable(?:-next-line|-line|-file)?/;

function longComment(body: string): string {
  const taken = new Set(Array.from(`${body}]`.matchAll(/\](=*)(?=\])/g), ([, level]) => level));
  let level = "";
  while (taken.has(level)) level += "=";
  return `--[${level}[${body}]${level}]`;
}

/** Converts a comment of any form that Garry's Mod accepts, such as `//`, to a comment of plain Lua. */
export function commentText(bytes: string): string {
  const text = bytes.replace(/\r\n?/g, "\n").replaceAll("\0", " ");
  if (text.startsWith("/*")) return longComment(text.slice(2, -2));
  // Straight after two dashes, a bracket could open a long comment and a dash could make a suppression.
  return (text.startsWith("//") ? `--${/[[-]/.test(text.charAt(2)) ? " " : ""}${text.slice(2)}` : text).replace(
    /(?<![ \t-\r])[ \t-\r]+$/,
    "",
  );
}

/** Joins comments on one line. All but the last become long comments, so that they do not swallow the next. */
const onOneLine = (comments: string[]): string =>
  comments
    .map((text, i) => (i === comments.length - 1 || LONG.test(text) ? text : longComment(text.replace(/^-+/, ""))))
    .join(" ");

const forNextLine = (directive: string): string => directive.replace(SCOPE, "photonc-disable-next-line");

/**
 * Lays out `code` with its comments. Only in a table can a comment follow the first of several lines: other code may be in a
 * string there.
 */
export function withComments(code: string, attached: AttachedComments | undefined, isTable: boolean): string[] {
  if (!attached) return [code];
  const firstEnd = code.indexOf("\n");
  const opens = isTable && code[firstEnd - 1] === "{";
  const staysTrailing = (text: string): boolean =>
    (firstEnd < 0 || opens) && SCOPE.exec(text)?.[0] === "photonc-disable-line";
  const above = attached.directives.filter((text) => !staysTrailing(text)).map(forNextLine);
  const plain = opens ? attached.trailing : [...attached.trailing, ...attached.after];
  const ending = (comments: string[]): string => (comments.length > 0 ? ` ${onOneLine(comments)}` : "");
  const trailing = ending([...attached.directives.filter(staysTrailing), ...plain.slice(-1)]);
  return [
    ...attached.before,
    ...plain.slice(0, -1),
    ...(above.length > 0 ? [onOneLine(above)] : []),
    opens ? code.slice(0, firstEnd) + trailing + code.slice(firstEnd) + ending(attached.after) : code + trailing,
  ];
}
