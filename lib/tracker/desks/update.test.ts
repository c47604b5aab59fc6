import { expect, it } from "vitest";
import { db } from "@/db/client";
import { REFUSALS } from "@/lib/core/permissions";
import { aDesk } from "@/test/desk";
import { expectDenial } from "@/test/expectations";
import { aMember, grant } from "@/test/factories";
import { findOpenDesk } from "./stored";
import { updateDesk } from "./update";

it("lets only a project admin change a desk", async () => {
  const desk = await aDesk({ publicAddress: "Customer-Care", aliases: ["care@example.org"] });
  const user = await aMember(desk, "edit tickets", "view internal");
  await expectDenial(
    () => updateDesk(user, desk.id, { hasForm: true }),
    REFUSALS.manage,
    () => grant(user, desk, "manage"),
  );
  expect(await findOpenDesk(db(), { publicAddress: "customer-care" })).toMatchObject({
    name: "Customer care",
    hasForm: true,
  });
});
