import { expect } from "@playwright/test";
import { aDesk } from "@/test/desk";
import { fillForm, linkOf } from "@/test/desk-web";
import { aComment, aField, anAdmin } from "@/test/factories";
import { aFile, textFile } from "@/test/files";
import { linkIn, outboxOf } from "@/test/mail";
import { makeRequest } from "@/test/requests";

const LONG = "Unbreakable".repeat(5);

/** The help desk's pages for people without an account, with a field of each kind. */
export async function deskWebVisits() {
  const desk = await aDesk({ name: LONG, hasForm: true });
  for (const kind of ["text", "long_text", "number", "date", "checkbox", "url"])
    await aField(desk, { key: `asked_${kind}`, kind, help: "If you know it." });
  for (const kind of ["select", "multi_select"])
    await aField(desk, { key: `asked_${kind}`, kind, options: ["Lid", LONG] });

  const { email } = await fillForm(desk, { title: LONG });
  await expect.poll(() => outboxOf(email)).toHaveLength(1);
  const { pathname, search } = linkIn((await outboxOf(email))[0]);

  const request = await makeRequest(desk, { title: LONG, name: LONG });
  await aFile(request, textFile(`${LONG}.txt`));
  await aComment(request, await anAdmin(), "It is **on its way**.");
  return {
    "help-form": { path: `/help/${desk.publicAddress}`, as: null },
    "help-confirm": { path: pathname + search, as: null },
    "help-conversation": { path: `/requests/${await linkOf(request.contactId)}`, as: null },
  };
}
