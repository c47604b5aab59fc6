import type { Browser, BrowserContextOptions, Page } from "@playwright/test";

const VIEWPORT = { width: 1280, height: 720 };

export type Browsers = ReturnType<typeof keepBrowsers>;

/**
 * Lends pages, each in a browser context of its own. A new one costs a process and compiles all
 * our scripts again, so those with no options of their own are wiped and lent to the next test.
 */
export function keepBrowsers(browser: Browser) {
  let idle: Page[] = [];
  const homes = new WeakMap<Page, string>();

  async function borrow(baseURL: string, options?: BrowserContextOptions) {
    const kept = !options && idle.find((page) => homes.get(page) === baseURL);
    idle = idle.filter((page) => page !== kept);
    if (kept) return kept;
    const context = await browser.newContext({ baseURL, viewport: VIEWPORT, ...options });
    const page = await context.newPage();
    if (!options) homes.set(page, baseURL);
    return page;
  }

  async function giveBack(page: Page) {
    const context = page.context();
    const isPlain = homes.has(page) && context.pages().length === 1 && !page.isClosed();
    if (isPlain && (await wipe(page))) idle.push(page);
    else await context.close();
  }

  /** Closes the pages of an installation that is about to stop. */
  async function closeAt(baseURL: string) {
    const closing = idle.filter((page) => homes.get(page) === baseURL);
    idle = idle.filter((page) => !closing.includes(page));
    await Promise.all(closing.map((page) => page.context().close()));
  }

  return { borrow, giveBack, closeAt };
}

/** False if the test has left its server stopped. */
async function wipe(page: Page) {
  const context = page.context();
  for (const event of ["console", "weberror", "request"]) context.removeAllListeners(event);
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await context.setOffline(false);
  // An address of ours without a script, which could store something after this.
  if (!(await page.goto("/heartbeat").catch(() => null))) return false;
  await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
  await context.clearCookies();
  await page.mouse.move(0, 0);
  return true;
}
