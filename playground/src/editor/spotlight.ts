// Marks the parts of an editor that belong with the cursor in the other one.

import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "../lines.ts";

const MARK = Decoration.mark({ class: "cm-spot" });
const LINE = Decoration.line({ class: "cm-spot-line" });

export const setSpotlight = StateEffect.define<readonly Span[]>();

export const spotlight = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(current, transaction) {
    const spans = transaction.effects.findLast((effect) => effect.is(setSpotlight))?.value;
    if (!spans) return transaction.docChanged ? Decoration.none : current;
    const ranges: Range<Decoration>[] = [];
    for (const { from, to } of spans) {
      ranges.push(LINE.range(transaction.newDoc.lineAt(from).from));
      if (to > from) ranges.push(MARK.range(from, to));
    }
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});
