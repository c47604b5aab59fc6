import type { Page } from "@playwright/test";
import { anAddress } from "@/test/accounts";
import { aUser } from "@/test/factories";
import { expect, test } from "./support/fixtures";
import { type ProviderUser, startProviders } from "./support/providers";
import { button, expectNotice, heading, ready } from "./support/steps";

let providers: Awaited<ReturnType<typeof startProviders>>;
test.beforeAll(async () => (providers = await startProviders()));
test.afterAll(() => providers.stop());
test.use({ environment: ({}, use) => use(providers.settings) });

async function press(page: Page, name: string, person: ProviderUser | null) {
  providers.answerAs(person);
  await ready(page);
  await button(page, name).click();
}

for (const provider of ["GitHub", "Twitter/X", "Acme"]) {
  test(`${provider} signs in to an account only by an address that it has verified`, async ({
    open,
  }) => {
    const { email } = await aUser();
    for (const [id, verified, shown] of [
      [1, false, "You have no address here"],
      [2, true, `Your address is ${email}`],
    ] as const) {
      const page = await open(null, "/account");
      await press(page, `Sign in with ${provider}`, {
        id,
        name: "Octo Cat",
        email,
        verified,
      });
      await expectNotice(page, `Signed in with ${provider} successfully.`);
      await expect(heading(page)).toHaveText("Account");
      await expect(page.getByText(shown)).toBeVisible();
    }
  });
}

test("a provider is linked while signed in, and its refusals are explained", async ({ open }) => {
  const [ada, person] = [await aUser(), { id: 3, name: "Ada", email: anAddress(), verified: true }];
  const page = await open(ada, "/account");
  await press(page, "Link GitHub", person);
  await expectNotice(page, "Your account has been linked to GitHub.");
  await expect(page.getByRole("list", { name: "Linked accounts" })).toContainText(person.email);

  const other = await open(await aUser(), "/account");
  await press(other, "Link GitHub", person);
  await expect(other.getByText("That account is already linked to someone else.")).toBeVisible();

  const visitor = await open(null, "/users/sign_in");
  await press(visitor, "Sign in with GitHub", null);
  await expect(visitor.getByText("Signing in was cancelled")).toBeVisible();
  await press(visitor, "Sign in with GitHub", person);
  await expect(visitor.getByText(ada.name)).toBeVisible();
});
