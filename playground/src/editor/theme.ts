// How the editors look. The colours are the page's variables, so one theme serves light and dark.

import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const highlighting = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: [tags.typeName, tags.className], color: "var(--type)" },
  { tag: [tags.string, tags.regexp], color: "var(--string)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--number)" },
  { tag: [tags.comment, tags.meta], color: "var(--comment)", fontStyle: "italic" },
]);

/** CodeMirror draws this line with a `data:` image, which the page's policy forbids. */
function wavyLine(colour: string): Record<string, string> {
  return { backgroundImage: "none", textDecoration: `underline wavy ${colour}`, textDecorationSkipInk: "none" };
}

const layout = EditorView.theme({
  "&": { height: "100%", fontSize: "var(--code-size)" },
  // The pane's border shows the focus.
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.5" },
  ".cm-content": { caretColor: "var(--text)", padding: "0.375rem 0" },
  // A phone has too few columns to scroll sideways.
  "@media (max-width: 40rem)": {
    ".cm-content": { flexShrink: "1", whiteSpace: "break-spaces", overflowWrap: "anywhere" },
  },
  ".cm-line::selection, .cm-line ::selection": { backgroundColor: "var(--selection)" },
  ".cm-gutters": { backgroundColor: "var(--paper)", color: "var(--quiet)", border: "none" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "2.25rem", padding: "0 0.375rem" },
  ".cm-specialChar": { color: "var(--error)" },
  "&.cm-focused .cm-matchingBracket": { backgroundColor: "transparent", outline: "1px solid var(--edge)" },
  ".cm-spot-line": { backgroundColor: "var(--spot-line)" },
  ".cm-spot": { backgroundColor: "var(--spot)", outline: "1px solid var(--spot-edge)", borderRadius: "2px" },

  ".cm-lintRange-error": wavyLine("var(--error)"),
  ".cm-lintRange-warning": wavyLine("var(--warning)"),
  ".cm-tooltip": { maxWidth: "min(32rem, 90vw)", border: "1px solid var(--edge)", backgroundColor: "var(--bar)" },
  ".cm-diagnostic": { fontFamily: "var(--sans)" },

  ".cm-panels": { backgroundColor: "var(--bar)", color: "var(--text)" },
  ".cm-panels-bottom": { borderTop: "1px solid var(--rule)" },
  ".cm-button, .cm-button:active, .cm-textfield": {
    border: "1px solid var(--edge)",
    borderRadius: "4px",
    background: "var(--paper)",
    color: "var(--text)",
    fontSize: "0.75rem",
  },
  ".cm-searchMatch": { backgroundColor: "var(--selection)" },
  ".cm-searchMatch-selected": { outline: "1px solid var(--accent)" },
});

export const theme: Extension = [layout, syntaxHighlighting(highlighting)];
