import { beforeEach, expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { updateProject } from "@/lib/tracker/projects/update";
import { aDesk } from "@/test/desk";
import { refusalOf } from "@/test/expectations";
import { aMember, anAdmin } from "@/test/factories";
import { stubSettings } from "@/test/settings";
import { updateDesk } from "./update";

beforeEach(() => {
  stubSettings({ MAIL_INBOX: "desk@example.com", MAIL_FROM: "Acme <Robot+out@example.com>" });
});

/** A desk, and a function with which someone, by default its admin, takes a word or an alias. */
async function aClaimant(values = {}) {
  const { id } = await aDesk(values);
  const manager = await aMember({ id }, "manage");
  const take = (name: string, actor = manager) =>
    name.includes("@")
      ? updateDesk(actor, id, { aliases: [name] })
      : updateProject(actor, id, { publicAddress: name });
  const refusal = async (name: string, actor = manager) =>
    (await refusalOf(() => take(name, actor))).message;
  return { id, take, refusal };
}

it("refuses whatever leads to another desk, even one in the trash, without naming it", async () => {
  const aliases = ["help@example.com", "care@acme.example"];
  await deleteProject(system, (await aDesk({ publicAddress: "support", aliases })).id);
  const { take, refusal } = await aClaimant();
  const admin = await anAdmin();
  for (const word of ["support", "SUPPORT", "help"])
    expect(await refusal(word, admin)).toBe("Public address is already taken.");
  for (const alias of ["support@example.com", ...aliases])
    expect(await refusal(alias, admin)).toBe(
      `Aliases can't include ${alias}, which is already taken.`,
    );
  await take("care");
  await take("support@acme.example", admin);
});

it("refuses what could be a token, or the inbox with another desk's word", async () => {
  const { refusal } = await aClaimant();
  const token = `r${"a".repeat(32)}`;
  expect(await refusal(token)).toMatch(/is too long/);
  for (const word of ["a+b", "a b", "-a", "süpport", "a.b"])
    expect(await refusal(word)).toMatch(/must be one word/);
  for (const alias of [`any+${token}@acme.example`, "desk+sales@example.com"])
    expect(await refusal(alias)).toMatch(/has a \+ in it/);
});

it("keeps the site's own addresses for site admins to give", async () => {
  const { take, refusal } = await aClaimant();
  const admin = await anAdmin();
  for (const name of ["desk", "desk@example.com", "robot", "robot@example.com"]) {
    expect(await refusal(name)).toMatch(/whole site, so only a site admin/);
    await take(name, admin);
  }
});

it("leaves new aliases to site admins, and lets a project admin remove one and take it back", async () => {
  const { take, refusal } = await aClaimant({
    publicAddress: "ann",
    aliases: ["a@acme.example", "b@acme.example"],
  });
  await take("a@acme.example");
  await take("anne");
  for (const alias of ["boss@customer.example", "ann@example.com"])
    expect(await refusal(alias)).toBe(
      `Aliases can't include ${alias}, which is new, and only a site admin can add an alias.`,
    );
  await take("b@acme.example");
});

it("keeps what a desk gave up for that desk, until a site admin gives it to another", async () => {
  const first = await aClaimant({ publicAddress: "jobs", aliases: ["jobs@acme.example"] });
  await first.take("careers");
  await first.take("careers@acme.example", await anAdmin());
  const second = await aClaimant();
  for (const name of ["jobs", "jobs@example.com", "jobs@acme.example"])
    expect(await second.refusal(name)).toMatch(/may still get mail/);

  await first.take("jobs");
  await second.take("careers", await anAdmin());
  await second.take("vacancies");
  expect(await first.refusal("careers")).toMatch(/may still get mail/);
  await second.take("careers");
});

it("gives a word to one of two desks that ask at once", async () => {
  const [one, other, admin] = [await aClaimant(), await aClaimant(), await anAdmin()];
  const outcomes = await Promise.allSettled([
    one.take("press"),
    other.take("press@example.com", admin),
  ]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
});
