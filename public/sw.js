// Keeps one whole release for use offline.
// A new release waits until every tab of the old one is closed, so files never mix and work goes on.

/** @type {{version: string, files: Record<string, string>}} Each file's hash. The build fills it in. */
const RELEASE = { version: "", files: {} };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
// Several copies of the site may share an origin, and so its caches.
const family = `owlsleuth ${scope} `;
const cacheName = family + RELEASE.version;

worker.addEventListener("install", (event) => {
  // The hashes make an install fail as a whole while a server holds files of two releases.
  const requests = Object.entries(RELEASE.files).map(
    ([path, integrity]) => new Request(path, { integrity, cache: "no-cache" }),
  );
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(requests)));
});

worker.addEventListener("activate", (event) => {
  const dropOlder = async () => {
    for (const name of await caches.keys()) {
      if (name.startsWith(family) && name !== cacheName) await caches.delete(name);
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
