// Finding and making elements. A string always becomes a text node, so no text is read as HTML.

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} "${id}"`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, text: string, onClick: () => void): HTMLButtonElement {
  const made = element("button", className, text);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

export type Tone = "plain" | "success" | "warning" | "error";

/** Sets the short text beside a pane's title. A screen reader hears it only if it has changed. */
export function setStatus(status: HTMLElement, text: string, tone: Tone = "plain"): void {
  if (status.textContent !== text) status.textContent = text;
  status.dataset.tone = tone;
}
