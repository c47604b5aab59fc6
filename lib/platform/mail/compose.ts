import { randomUUID } from "node:crypto";
import { render, toPlainText } from "@react-email/render";
import { createElement } from "react";
import { settings } from "@/lib/platform/settings";
import { cleanLine } from "@/lib/platform/text/clean";
import type { Letter } from "./letters";
import { type Message, SENDER_HOST_HEADER } from "./message";
import { sender } from "./sender";

export async function compose<Props extends object>(
  to: string,
  letter: Letter<Props, never>,
  props: Props,
): Promise<Message> {
  const { hostname } = new URL(settings().APP_URL);
  const html = await render(createElement(letter.template, props));
  const { replyTo, headers, ...more } = letter.envelope?.(props) ?? {};
  const name = letter.senderName?.(props);
  return {
    id: `${randomUUID()}@${hostname}`,
    date: new Date().toISOString(),
    from: sender(name),
    to,
    replyTo,
    subject: cleanLine(`${name === undefined ? "[Ticketee] " : ""}${letter.subject(props)}`),
    text: letter.text?.(props) ?? toPlainText(html),
    html,
    headers: {
      ...(!letter.isPersonal?.(props) && { "Auto-Submitted": "auto-generated" }),
      // Exchange's own way to ask for no out-of-office replies.
      "X-Auto-Response-Suppress": "OOF, AutoReply",
      [SENDER_HOST_HEADER]: hostname,
      ...headers,
    },
    ...more,
  };
}
