import { expect } from "@playwright/test";
import { aDesk } from "@/test/desk";
import { fillForm, linkOf } from "@/test/desk-web";
import { linkIn, outboxOf } from "@/test/mail";
import { makeAnswer, makeRequest } from "@/test/requests";

/** The word and the tokens of the help desk's pages that need no account. */
export async function publicPageParams() {
  const desk = await aDesk({ hasForm: true });
  const { email } = await fillForm(desk);
  await expect.poll(() => outboxOf(email)).toHaveLength(1);
  const { contactId } = await makeRequest(desk);
  await makeAnswer(contactId);
  return {
    helpWord: desk.publicAddress,
    helpToken: linkIn((await outboxOf(email))[0]).searchParams.get("token"),
    requestLink: await linkOf(contactId),
  };
}
