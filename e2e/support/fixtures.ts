import { type BrowserContextOptions, type Page, test as base, expect } from "@playwright/test";
import { encode } from "next-auth/jwt";
import { startSignIn } from "@/lib/accounts/sign-ins/start";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { DEVICE } from "@/test/factories";
import { INBOX } from "@/test/inbound";
import { type PagePool, createPagePool } from "./browsers";
import type { Installation } from "./installation";
import { AUTH_SECRET, type Installations, keepInstallations } from "./installations";
import type { Environment } from "./ticketee";

export { expect };

const COOKIE = "ticketee.session";

export const ADMIN = { ADMIN_EMAIL: "root@example.com", ADMIN_PASSWORD: "password" };

// Each other set of settings starts another installation, so most tests share these.
const SHARED = {
  ...ADMIN,
  MAIL_INBOX: INBOX,
  // Webhooks may reach only the tests' own receivers.
  WEBHOOK_ALLOW: "127.0.0.1",
  // Tests need a provider to link. The redirect to it is never followed.
  AUTH_GITHUB_ID: "id",
  AUTH_GITHUB_SECRET: "secret",
  AUTH_GITHUB_URL: "https://github.invalid",
};

interface Fixtures {
  /** Settings for the installation. A file that sets them gets one to itself. */
  environment: Environment;
  /** A running installation. Verbs and factories called from a test work on its database. */
  app: Installation;
  /**
   * A page in a browser of its own, signed in as this person, or as nobody. Passing options,
   * even `{}`, gives a new browser context with an empty cache.
   */
  open(user: { id: number } | null, path: string, options?: BrowserContextOptions): Promise<Page>;
}

interface WorkerFixtures {
  pagePool: PagePool;
  installations: Installations;
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  environment: [SHARED, { option: true }],

  pagePool: [({ browser }, use) => use(createPagePool(browser)), { scope: "worker" }],

  installations: [
    async ({ pagePool }, use) => {
      const installations = keepInstallations(SHARED, (app) => pagePool.closePagesOf(app.url));
      await use(installations);
      await installations.stop();
    },
    { scope: "worker", timeout: 60_000 },
  ],

  app: [
    async ({ installations, environment }, use, { file }) =>
      use(await installations.enter(environment, file)),
    { auto: true, timeout: 60_000 },
  ],

  open: async ({ app, pagePool }, use) => {
    const errors: string[] = [];
    const pages: Page[] = [];
    await use(async (user, path, options) => {
      const page = await pagePool.acquire(app.url, options);
      pages.push(page);
      const context = page.context();
      context.on("weberror", (error) => errors.push(String(error.error())));
      context.on("console", (message) => {
        if (message.type() === "error" && !isRefusal(message.text())) errors.push(message.text());
      });
      if (user) await context.addCookies([{ ...(await cookieFor(user)), url: app.url }]);
      await page.goto(path);
      return page;
    });
    await Promise.all(pages.map(pagePool.release));
    expect(errors, "errors in the browser's console").toEqual([]);
  },
});

export async function cookieFor(user: { id: number }) {
  const key = await mutation((tx) => startSignIn(tx, user.id, "password", DEVICE))(system);
  return {
    name: COOKIE,
    value: await encode({ token: { key }, salt: COOKIE, secret: AUTH_SECRET }),
  };
}

// The browser logs a 4xx or offline response as an error, even when the test expects it.
function isRefusal(text: string) {
  return /^Failed to load resource: .*(status of 4\d\d|ERR_INTERNET_DISCONNECTED)/.test(text);
}
