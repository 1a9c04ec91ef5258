// Finds the installed browsers. Playwright's own builds are never downloaded.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * @param {string} variable
 * @param {string[]} names
 */
function find(variable, names) {
  const onPath = names.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  const path = process.env[variable] || onPath.find(existsSync);
  if (!path) throw new Error(`${names[0]} is not on the path. Install it, or name it in ${variable}.`);
  return path;
}

export const chromiumOptions = () => ({
  executablePath: find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
  args: ["--disable-gpu", "--disable-quic"],
});

/** For Puppeteer: Playwright drives only its own patched Firefox. */
export const firefoxOptions = () => ({
  browser: "firefox",
  executablePath: find("FIREFOX", ["firefox-esr", "firefox"]),
  // The tests use numeric loopback addresses alone, and Firefox should not call home.
  extraPrefsFirefox: { "network.dns.disabled": true },
});
