// Drives the Chromium that is installed on the system.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
/** Nothing here needs a GPU, or any traffic but the page's own. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function findChromium() {
  const { CHROMIUM, PATH = "" } = process.env;
  const candidates = CHROMIUM
    ? [CHROMIUM]
    : COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  const found = candidates.find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `Chromium is not ${CHROMIUM ? `at ${CHROMIUM}` : "on PATH"}. ` +
      "Install it, or set CHROMIUM to the path of its executable.",
  );
}

/** Returns a Playwright browser, which the caller closes. */
export function launchBrowser() {
  return chromium.launch({ executablePath: findChromium(), args: FLAGS });
}

/** Opens a fresh page, and returns the text of its first `console.log`. Rejects on an uncaught error. */
export async function firstLog(browser, url) {
  const page = await browser.newPage();
  const complaints = [];
  let timer;
  try {
    return await new Promise((resolve, reject) => {
      timer = setTimeout(
        () => reject(new Error([`${url} logged nothing.`, ...complaints].join("\n"))),
        30_000,
      );
      page.on("console", (message) => {
        if (message.type() === "log") resolve(message.text());
        else complaints.push(message.text());
      });
      page.on("pageerror", reject);
      page.goto(url).catch(reject);
    });
  } finally {
    clearTimeout(timer);
    await page.close();
  }
}
