// The banner for what is wrong with the page or its link, and not with the program.

import { button, byId, element } from "../dom.ts";

const notice = byId("notice", HTMLElement);

export function showNotice(text: string): void {
  notice.replaceChildren(element("p", "banner", element("span", "", text), button("small", "Dismiss", hideNotice)));
}

export function hideNotice(): void {
  notice.replaceChildren();
}
