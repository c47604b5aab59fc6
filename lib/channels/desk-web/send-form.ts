import type { Database } from "@/db/client";
import { type Desk, type FormContent, pendingRequests } from "@/db/schema";
import { countAttempt } from "@/lib/accounts/auth/throttle";
import { hashToken, randomToken } from "@/lib/accounts/auth/tokens";
import type { Device } from "@/lib/accounts/sign-ins/start";
import { mayWriteUnasked } from "@/lib/channels/desk-mail/acknowledge";
import { redactTokens } from "@/lib/channels/inbound/redact";
import { paths } from "@/lib/channels/web/paths";
import { mutation } from "@/lib/core/mutation";
import { onlyOnce } from "@/lib/core/mutation/only-once";
import { type FieldErrors, Invalid, NotFound } from "@/lib/platform/errors";
import { MAX_TEXT, tooLong } from "@/lib/platform/input/fields";
import { parse } from "@/lib/platform/input/parse";
import { queueMail } from "@/lib/platform/mail/queue";
import { markdownFromText } from "@/lib/platform/markdown/from-text";
import { settings } from "@/lib/platform/settings";
import { askedAt, deskWithForm } from "@/lib/tracker/desks/form";
import { readAnswers, settleAnswers } from "@/lib/tracker/desks/form-answers";
import { labelsOf } from "@/lib/tracker/fields/values/given";
import { MAX_MESSAGE, answersInput, formInput } from "./input";
import { formLimits } from "./limits";
import { HOURS_TO_CONFIRM, nextExpiry } from "./pending";

interface Sending {
  /** Stays the same when one submission is sent twice. */
  key: unknown;
  device: Device;
}

/**
 * Keeps a public form until its sender confirms it, and mails them the link. The answer is the same
 * for every address: a member's, a blocked one, and one to which no mail is sent.
 */
export const sendForm = mutation(
  async (tx, _anyone, word: unknown, input: unknown, { key, device }: Sending) => {
    const desk = await deskWithForm(tx, word);
    if (!desk) throw new NotFound("form");
    const { email, content } = await checkForm(tx, desk, input);

    await onlyOnce(tx, [String(key), null, [desk.id, input]], async () => {
      await countAttempt(tx, formLimits(desk, email, device));
      if (!(await mayWriteUnasked(tx, email, desk.id))) return;
      const token = randomToken();
      await tx.insert(pendingRequests).values({
        deskId: desk.id,
        tokenHash: hashToken(token),
        expiresAt: nextExpiry(),
        email,
        content,
      });
      const url = `${settings().APP_URL}${paths.help(desk.publicAddress)}/confirm?token=${token}`;
      await queueMail(tx, { email }, "confirm request", {
        url,
        hours: HOURS_TO_CONFIRM,
        deskName: desk.name,
      });
    });
  },
);

/** Refuses with all of a form's problems at once. */
async function checkForm(
  tx: Database,
  desk: Desk,
  input: unknown,
): Promise<{ email: string; content: FormContent }> {
  const { fields } = parse(answersInput, input);
  const asked = await askedAt(tx, desk);
  const { answers, problems } = readAnswers(asked.slots, fields);
  const { data, error } = formInput.safeParse(input);
  const own: FieldErrors = {};
  for (const { path, message } of error?.issues ?? []) own[String(path[0])] ??= [message];
  if (!data || Object.keys(problems).length > 0)
    throw new Invalid({ ...own, ...problems }, labelsOf(asked.slots));

  const { email, name, title } = data;
  const typed = redactTokens(data.description, []);
  // A template is Markdown. Without one, the visitor has no reason to expect that marks do anything.
  const description = asked.template ? typed : markdownFromText(typed);
  // It must still fit if every answer ends up below it.
  if (settleAnswers([], answers, description).description.length > MAX_TEXT)
    throw new Invalid({ description: [tooLong(MAX_MESSAGE)] });
  return { email, content: { name, title: redactTokens(title, []), description, answers } };
}
