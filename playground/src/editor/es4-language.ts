// Colours and indents ES4 and the earlier drafts. No grammar for them exists in CodeMirror, and
// TypeScript's goes astray at attributes and namespaces, so this looks only at tokens.

import { StreamLanguage, type StringStream } from "@codemirror/language";

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

const KEYWORDS = words(`as break case catch class const continue default delete do else export extends finally
  for function if implements import in instanceof interface is namespace native new package private protected
  public return super switch this throw try typeof use var void while with`);
/** These are keywords only before another word, a string or a block, as in `static var`. */
const MODIFIERS = words(`compile constructor dynamic enumerable explicit final get implicit include internal named
  operator override primitive prototype scope set static unit unused virtual`);
const SMALL_TYPES = words("byte char float int long sbyte short uint ulong ushort");

const NUMBER = /^(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?:(?:ul|l|f)\b)?/i;
const STRING = /^(?:"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?)/;
const PATTERN = /^\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+\/[a-z]*/;
const WORD = /^[\p{ID_Start}$_\\][\p{ID_Continue}$\\]*/u;

interface State {
  inComment: boolean;
  /** The last token. After an operand `/` divides, and after a dot no word is a keyword. */
  after: "operand" | "dot" | "other";
  depth: number;
}

function token(stream: StringStream, state: State): string | null {
  if (state.inComment || stream.match("/*")) {
    state.inComment = !stream.match(/^.*?\*\//s);
    if (state.inComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(/^#.*/)) return "meta";

  const { after } = state;
  state.after = "operand";
  if (stream.match(NUMBER)) return "number";
  if (stream.match(STRING)) return "string";
  if (after !== "operand" && stream.match(PATTERN)) return "regexp";
  if (stream.match(WORD)) return after === "dot" ? null : word(stream, state);

  const sign = stream.match("...") ? "..." : stream.next();
  if (sign === "{" || sign === "(" || sign === "[") state.depth++;
  if (sign === "}" || sign === ")" || sign === "]") state.depth = Math.max(0, state.depth - 1);
  if (sign !== ")" && sign !== "]") state.after = sign === "." ? "dot" : "other";
  return null;
}

function word(stream: StringStream, state: State): string | null {
  const text = stream.current();
  if (KEYWORDS.has(text) || (MODIFIERS.has(text) && stream.match(/^\s+[\w"{]/, false))) {
    if (text !== "this") state.after = "other";
    return "keyword";
  }
  if (text === "true" || text === "false") return "bool";
  if (text === "null") return "null";
  return SMALL_TYPES.has(text) || /^[A-Z]\w*[a-z]/.test(text) ? "typeName" : null;
}

export const es4Language = StreamLanguage.define<State>({
  name: "es4",
  startState: () => ({ inComment: false, after: "other", depth: 0 }),
  token,
  indent: (state, textAfter, { unit }) => Math.max(0, state.depth - (/^[}\])]/.test(textAfter) ? 1 : 0)) * unit,
  languageData: {
    commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
    indentOnInput: /^\s*[}\])]$/,
  },
});
