// Serves the built playground until it is interrupted: node playground/scripts/serve.mjs [PORT]

import fs from "node:fs";
import { BUILT_FOLDER, serve } from "./server.mjs";

if (!fs.existsSync(BUILT_FOLDER)) {
  console.error("There is no playground to serve. Run `npm run playground` first.");
  process.exit(1);
}
const { url } = await serve({ port: Number(process.argv[2] ?? 0) });
console.log(`The playground is at ${url}`);
