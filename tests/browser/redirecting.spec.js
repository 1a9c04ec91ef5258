// Hosts that redirect index.html to its folder, and x.html to x.
import { once } from "node:events";
import { createServer } from "node:http";

import { SUB_PATH, test as base, expect } from "./fixtures.js";
import { keptOffline, openExample, question } from "./steps.js";

/** What earlier releases did: keep the response as it came, and give it for a navigation. */
const BROKEN_WORKER = `
  const cacheName = "owlsleuth " + registration.scope + " broken";
  oninstall = (event) => event.waitUntil(caches.open(cacheName).then((cache) => cache.add("index.html")));
  onfetch = (event) => {
    if (event.request.url === registration.scope) event.respondWith(caches.match("index.html", { cacheName }));
  };`;

const test = base.extend({
  /** Stands in front of the site. While `worker` is set, that is what it gives for sw.js. */
  host: async ({ site }, use) => {
    const host = { worker: "" };
    const server = createServer(async (request, response) => {
      const { pathname, search } = new URL(request.url, site.origin);
      const pretty = pathname.replace(/(index)?\.html$/, "");
      if (pretty !== pathname) return response.writeHead(308, { location: pretty + search }).end();
      const original = await fetch(site.origin + pathname.replace(/\/\w+$/, "$&.html")).catch(() => null);
      if (!original) return response.destroy();
      const body = (pathname.endsWith("/sw.js") && host.worker) || (await original.arrayBuffer());
      response.writeHead(original.status, { "content-type": original.headers.get("content-type") ?? "text/plain" });
      response.end(Buffer.from(body));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    host.url = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
    host.close = () => server.close().closeAllConnections();
    await use(host);
    host.close();
  },
});

test("a second visit works, online and offline", async ({ page, host }) => {
  await page.goto(`${host.url}index.html`);
  await expect(page).toHaveURL(host.url);
  await keptOffline(page);
  for (const isOnline of [true, false]) {
    if (!isOnline) host.close();
    expect((await page.goto(host.url)).fromServiceWorker()).toBe(true);
    await openExample(page, "Penguins");
    await page.goto(`${host.url}index.html?ontology=examples/bears.ofn`);
    await expect(question(page)).toBeVisible();
  }
});

test("a visitor with a broken release gets this one, though another tab holds on to it", async ({ page, context, host }) => {
  host.worker = BROKEN_WORKER;
  await page.goto(host.url);
  await keptOffline(page);
  const other = await context.newPage();
  await other.goto(`${host.url}NOTICES.txt`);
  await expect(page.goto(host.url)).rejects.toThrow("ERR_FAILED");

  host.worker = "";
  await expect(() => page.goto(host.url)).toPass({ intervals: [3000], timeout: 120_000 });
  await openExample(page, "Penguins");
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([expect.not.stringContaining("broken")]);
});

test("the single file and an embedded debugger work there too", async ({ page, site, host }) => {
  await page.goto(`${host.url}owlsleuth.html`);
  await openExample(page, "Penguins");
  const html = `<script src="${host.url}embed.js"></script><owl-sleuth src="${site.url}examples/bears.ofn"></owl-sleuth>`;
  await page.goto(site.put("index.html", `<!doctype html><meta charset="utf-8">${html}`));
  await expect(question(page.frameLocator("iframe"))).toBeVisible();
});
