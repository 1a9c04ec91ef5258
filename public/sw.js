// Keeps one whole release for use offline.
// A new release waits until every tab of the old one is closed, so files never mix and work goes on.

/** @type {{version: string, files: Record<string, string>}} Each file's hash. The build fills it in. */
const RELEASE = { version: "", files: {} };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
// Several copies of the site may share an origin, and so its caches.
const family = `owlsleuth ${scope} `;
const cacheName = family + RELEASE.version;

/**
 * Many hosts redirect index.html to its folder, and a browser refuses to navigate to a redirected
 * response. A copy bears no trace of the redirect.
 * @param {string} path
 * @param {string} integrity
 */
async function fetchToKeep(path, integrity) {
  const response = await fetch(path, { integrity, cache: "no-cache" });
  if (!response.ok) throw new Error(`${path} could not be fetched.`);
  return { path, copy: new Response(await response.blob(), response) };
}

const keptReleases = async () => (await caches.keys()).filter((name) => name.startsWith(family));

/** Earlier releases kept the redirected response. No tab can be running such a release. */
async function replacesBrokenRelease() {
  const pages = (await keptReleases()).map((name) => caches.match("index.html", { cacheName: name }));
  return (await Promise.all(pages)).some((page) => page?.redirected);
}

async function install() {
  // The hashes make an install fail as a whole while a server holds files of two releases.
  const files = await Promise.all(Object.entries(RELEASE.files).map(([path, hash]) => fetchToKeep(path, hash)));
  if (await replacesBrokenRelease()) worker.skipWaiting();
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(({ path, copy }) => cache.put(path, copy)));
}

worker.addEventListener("install", (event) => event.waitUntil(install()));

worker.addEventListener("activate", (event) => {
  const dropOlder = async () => {
    for (const name of await keptReleases()) {
      if (name !== cacheName) await caches.delete(name);
    }
  };
  event.waitUntil(dropOlder());
});

worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (event.request.method !== "GET" || !address.startsWith(scope)) return;
  const path = address.slice(scope.length) || "index.html";
  if (!Object.hasOwn(RELEASE.files, path)) return;
  event.respondWith(caches.match(path, { cacheName }).then((kept) => kept ?? fetch(event.request)));
});
