// A plain file server on loopback, with no special headers.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, posix } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/**
 * @param {Record<string, string>} folders By the path that each is served at, which ends in a slash.
 * @param {string} target
 */
async function find(folders, target) {
  // Normalizing after decoding leaves no ".." that could climb out of a folder.
  const decoded = decodeURIComponent(new URL(target, "http://localhost").pathname).replaceAll("\\", "/");
  const path = posix.normalize(decoded).replace(/\/$/, "/index.html");
  const mount = Object.keys(folders).find((prefix) => path.startsWith(prefix));
  if (!mount) throw new Error("outside every folder");
  const body = await readFile(join(folders[mount], path.slice(mount.length)));
  return { body, type: TYPES[extname(path)] ?? "text/plain; charset=utf-8" };
}

/**
 * @param {Record<string, string>} folders By the path that each is served at, which ends in a slash.
 * @param {number} port Zero takes any free one.
 * @returns {Promise<{origin: string, close: () => void}>}
 */
export function serve(folders, port = 0) {
  const server = createServer((request, response) => {
    find(folders, request.url ?? "/").then(
      ({ body, type }) => response.writeHead(200, { "content-type": type }).end(body),
      () => response.writeHead(404).end("Not found"),
    );
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ origin: `http://127.0.0.1:${address.port}`, close: () => server.close().closeAllConnections() });
    });
  });
}

/**
 * Serves one folder and says where: at the given port, or else at 8080 or, if that is taken, any free one.
 * @param {string} folder
 * @param {string | undefined} port
 */
export async function serveSite(folder, port) {
  const folders = { "/": folder };
  const { origin } = await (port ? serve(folders, Number(port)) : serve(folders, 8080).catch(() => serve(folders)));
  console.log(`owlsleuth is at ${origin}/ (Ctrl+C stops it)`);
}
