import { type BrowserContextOptions, type Page, test as base, expect } from "@playwright/test";
import { encode } from "next-auth/jwt";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { startSignIn } from "@/lib/accounts/sign-ins/start";
import { DEVICE } from "@/test/factories";
import { INBOX } from "@/test/inbound";
import { type Browsers, keepBrowsers } from "./browsers";
import type { Installation } from "./installation";
import { AUTH_SECRET, type Installations, keepInstallations } from "./installations";
import type { Environment } from "./ticketee";

export { expect };

const COOKIE = "ticketee.session";

export const ADMIN = { ADMIN_EMAIL: "root@example.com", ADMIN_PASSWORD: "password" };

// Each further set of settings costs a start, so most tests share these.
const SHARED = {
  ...ADMIN,
  MAIL_INBOX: INBOX,
  // Hooks may reach only the tests' own receivers.
  WEBHOOK_ALLOW: "127.0.0.1",
  // So that there is a provider to link. The redirect to it is never followed.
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
   * A page in a browser of its own, signed in as this person, or as nobody. With options, even
   * none, the browser is a new one, whose cache is empty.
   */
  open(user: { id: number } | null, path: string, options?: BrowserContextOptions): Promise<Page>;
}

interface WorkerFixtures {
  browsers: Browsers;
  installations: Installations;
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  environment: [SHARED, { option: true }],

  browsers: [({ browser }, use) => use(keepBrowsers(browser)), { scope: "worker" }],

  installations: [
    async ({ browsers }, use) => {
      const installations = keepInstallations(SHARED, (app) => browsers.closeAt(app.url));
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

  open: async ({ app, browsers }, use) => {
    const faults: string[] = [];
    const pages: Page[] = [];
    await use(async (user, path, options) => {
      const page = await browsers.borrow(app.url, options);
      pages.push(page);
      const context = page.context();
      context.on("weberror", (error) => faults.push(String(error.error())));
      context.on("console", (message) => {
        if (message.type() === "error" && !isRefusal(message.text())) faults.push(message.text());
      });
      if (user) await context.addCookies([{ ...(await cookieFor(user)), url: app.url }]);
      await page.goto(path);
      return page;
    });
    await Promise.all(pages.map(browsers.giveBack));
    expect(faults, "errors in the browser's console").toEqual([]);
  },
});

export async function cookieFor(user: { id: number }) {
  const key = await mutation((tx) => startSignIn(tx, user.id, "password", DEVICE))(system);
  return {
    name: COOKIE,
    value: await encode({ token: { key }, salt: COOKIE, secret: AUTH_SECRET }),
  };
}

// The browser logs these statuses itself, also where they are the right answer.
function isRefusal(text: string) {
  return /^Failed to load resource: .*(status of 4\d\d|ERR_INTERNET_DISCONNECTED)/.test(text);
}
