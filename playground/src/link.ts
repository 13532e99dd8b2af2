// A program as the fragment of a link: `#v1=`, then its JSON, compressed with zlib, in base64url.
// zlib's checksum tells when a link has been cut short or changed on its way.

import { asProgram, type Program } from "./program.ts";

const PREFIX = "#v1=";
const MAX_FRAGMENT_LENGTH = 100_000;
/** A short fragment can unpack to a thousand times its size, so the result has its own limit. */
const MAX_JSON_BYTES = 1_000_000;

const DAMAGED = "This link is damaged. Perhaps only a part of it was copied.";
const TOO_LARGE_TO_OPEN = "This link holds too large a program to open.";
const TOO_LARGE_TO_MAKE = "This program is too large for a link.";
const UNKNOWN_VERSION = "This link is from another version of the playground.";

/** Why a link cannot be made or opened, in words for the user. */
export class LinkError extends Error {}

export async function toFragment(program: Program): Promise<string> {
  const json = new Blob([JSON.stringify(program)]);
  if (json.size > MAX_JSON_BYTES) throw new LinkError(TOO_LARGE_TO_MAKE);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const fragment = PREFIX + toBase64Url(new Uint8Array(packed));
  if (fragment.length > MAX_FRAGMENT_LENGTH) throw new LinkError(TOO_LARGE_TO_MAKE);
  return fragment;
}

export async function fromFragment(fragment: string): Promise<Program> {
  if (fragment.length > MAX_FRAGMENT_LENGTH) throw new LinkError(TOO_LARGE_TO_OPEN);
  if (!fragment.startsWith(PREFIX)) throw new LinkError(/^#v\d+=/.test(fragment) ? UNKNOWN_VERSION : DAMAGED);
  let data: unknown;
  try {
    data = JSON.parse(await unpack(fromBase64Url(fragment.slice(PREFIX.length))));
  } catch (cause) {
    throw cause instanceof LinkError ? cause : new LinkError(DAMAGED, { cause });
  }
  const program = asProgram(data);
  if (!program) throw new LinkError(DAMAGED);
  return program;
}

async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MAX_JSON_BYTES) {
      await reader.cancel();
      throw new LinkError(TOO_LARGE_TO_OPEN);
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

function toBase64Url(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
}
