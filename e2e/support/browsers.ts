import type { Browser, BrowserContextOptions, Page } from "@playwright/test";

const VIEWPORT = { width: 1280, height: 720 };

export type PagePool = ReturnType<typeof createPagePool>;

/**
 * A pool of pages, each in its own browser context. A new context costs a process and compiles all
 * our scripts again, so pages opened without options are wiped and reused by the next test.
 */
export function createPagePool(browser: Browser) {
  let idle: Page[] = [];
  const baseUrls = new WeakMap<Page, string>();

  async function acquire(baseURL: string, options?: BrowserContextOptions) {
    const reused = !options && idle.find((page) => baseUrls.get(page) === baseURL);
    idle = idle.filter((page) => page !== reused);
    if (reused) return reused;
    const context = await browser.newContext({ baseURL, viewport: VIEWPORT, ...options });
    const page = await context.newPage();
    if (!options) baseUrls.set(page, baseURL);
    return page;
  }

  async function release(page: Page) {
    const context = page.context();
    const isReusable = baseUrls.has(page) && context.pages().length === 1 && !page.isClosed();
    if (isReusable && (await wipe(page))) idle.push(page);
    else await context.close();
  }

  /** Closes the pages of an installation that is about to stop. */
  async function closePagesOf(baseURL: string) {
    const closing = idle.filter((page) => baseUrls.get(page) === baseURL);
    idle = idle.filter((page) => !closing.includes(page));
    await Promise.all(closing.map((page) => page.context().close()));
  }

  return { acquire, release, closePagesOf };
}

/** Clears what a test left in the page. Returns false if the test has stopped its server. */
async function wipe(page: Page) {
  const context = page.context();
  for (const event of ["console", "weberror", "request"]) context.removeAllListeners(event);
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await context.setOffline(false);
  // /heartbeat has our origin but runs no script that could write to storage afterwards.
  if (!(await page.goto("/heartbeat").catch(() => null))) return false;
  await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
  await context.clearCookies();
  await page.mouse.move(0, 0);
  return true;
}
