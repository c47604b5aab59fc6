import { expect, it } from "vitest";
import { visitor } from "@/lib/permissions";
import { listProjects } from "@/lib/projects/queries";
import { findSignedInUser } from "@/lib/sign-ins/queries";
import { signInWithPassword } from "@/lib/sign-ins/with-password";
import { expectRefusal } from "@/test/expectations";
import { DEVICE } from "@/test/factories";
import { fillDemo } from "./fill";

it("fills an empty installation, once, with people who can sign in", async () => {
  const { password } = await fillDemo();
  const client = await findSignedInUser(
    await signInWithPassword(visitor, { email: "mina@example.com", password }, DEVICE),
  );
  expect((await listProjects(client, 1)).projects).toMatchObject([{ name: "Harbour Books shop" }]);
  await expectRefusal(
    fillDemo,
    "The demo needs an empty installation, and this one has projects or users.",
  );
});
