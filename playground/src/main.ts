// The page's start: joins the workbench to the address bar and to the header's buttons.

import { Address } from "./address.ts";
import { byId } from "./dom.ts";
import { LinkError } from "./link.ts";
import { makeCopyButton } from "./panels/copy-button.ts";
import { hideNotice, showNotice } from "./panels/notice.ts";
import { Workbench } from "./workbench.ts";
import { fetchWasm } from "./workers/wasm.ts";

const examples = EXAMPLES;
const address = new Address();
const workbench = new Workbench(examples, fetchWasm(), {
  // That a program is too large for a link matters only once the user asks for one.
  changed: (program) => void address.write(program).catch(whenLinkError(() => undefined)),
  replacing: () => {
    address.keep();
  },
});

/** A handler for a rejection, which lets any error but a `LinkError` go on. */
function whenLinkError(handle: (reason: string) => void): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof LinkError)) throw error;
    handle(error.message);
    return undefined;
  };
}

/** Shows the address's program, and never runs it. A bad link leaves whatever is on the page. */
async function openLink(): Promise<void> {
  hideNotice();
  const program = await address.read().catch(whenLinkError(showNotice));
  if (program) workbench.load(program);
  else if (location.hash === "" || workbench.program.source === "") workbench.load(examples[0].program);
}

makeCopyButton(
  byId("share", HTMLButtonElement),
  () => address.write(workbench.program).catch(whenLinkError(showNotice)),
  () => {
    showNotice("The browser refused to copy. The link is in the address bar.");
  },
);

byId("run", HTMLButtonElement).addEventListener("click", () => void workbench.run());
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  if (!event.repeat) void workbench.run();
});

addEventListener("hashchange", () => void openLink());
void openLink();
