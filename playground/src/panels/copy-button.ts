// A button that copies some text, and says for a moment that it has.

const CONFIRMATION_MS = 2000;

/** `refused` is called if the browser keeps its clipboard from the page, as it does over HTTP. */
export function makeCopyButton(
  button: HTMLButtonElement,
  getText: () => Promise<string | undefined> | string,
  refused: () => void,
): void {
  const label = button.textContent;
  let timer: number | undefined;

  async function copy(): Promise<void> {
    const text = await getText();
    if (text === undefined) return;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      refused();
      return;
    }
    button.style.minWidth = `${button.offsetWidth}px`;
    button.textContent = "Copied";
    clearTimeout(timer);
    timer = setTimeout(() => (button.textContent = label), CONFIRMATION_MS);
  }

  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", () => void copy());
}
