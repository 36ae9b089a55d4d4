// node serve.js AUBADE [PORT]: serves the page, as your web server would, and starts `aubade serve`
// on another port. The page's modules come straight from their packages, so nothing is bundled.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const [aubade, port = "8000"] = process.argv.slice(2);
const here = fileURLToPath(new URL(".", import.meta.url));
const library = join(here, "../../bindings/javascript");

/** @type {Record<string, string>} */
const mediaTypes = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };
const folders = [["/aubade/", join(library, "src")], ["/modules/", join(library, "node_modules")], ["/", here]];

let api = "";

/** @param {string} url */
async function findFile(url) {
  // Parsing takes every `..` out of the path.
  const path = new URL(url, "http://localhost").pathname.replace(/^\/$/, "/index.html");
  const [prefix, folder] = folders.find(([prefix]) => path.startsWith(prefix)) ?? [];
  const type = mediaTypes[extname(path)];
  if (!prefix || !type) throw new Error(`${path} is not served`);
  const text = await readFile(join(folder, path.slice(prefix.length)), "utf8");
  return { type, text: type === "text/html" ? text.replace("{{api}}", api) : text };
}

const pages = createServer(({ url = "/" }, response) => {
  findFile(url).then(
    ({ type, text }) => response.writeHead(200, { "Content-Type": `${type}; charset=utf-8` }).end(text),
    () => response.writeHead(404).end(),
  );
});
await once(pages.listen(Number(port), "127.0.0.1"), "listening").catch(({ message }) => {
  console.error(`${message}\nGive another port, or 0 for a free one.`);
  process.exit(2);
});
const { port: bound } = /** @type {import("node:net").AddressInfo} */ (pages.address());
const origin = `http://127.0.0.1:${bound}`;

const server = spawn(aubade, [
  "serve", "search.lark", "--names", "names.json", "--no-client-grammars", "--port", "0",
  "--allow-origin", origin, "--allow-origin", `http://localhost:${bound}`,
], { cwd: here, stdio: ["ignore", "pipe", "inherit"] });
server.on("exit", (status) => process.exit(server.killed ? 0 : status ?? 1));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => server.kill());

const [announcement] = await once(createInterface(server.stdout), "line");
api = announcement.replace("listening on ", "");
console.log(`Open ${origin} (Aubade is on ${api}). Ctrl-C stops both.`);
