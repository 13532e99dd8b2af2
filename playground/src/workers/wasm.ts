// Fetches and compiles the WebAssembly.

export async function fetchWasm(): Promise<WebAssembly.Module> {
  if (location.protocol === "file:") throw new Error("the page must come from a web server, and not from a file");
  const response = await fetch(WASM_FILE);
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${WASM_FILE}`);
  // Compiling as it arrives needs the right media type, which not every static server knows.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}
