import type { SendMailOptions } from "nodemailer";
import type { Message } from "../message";

/** A message for nodemailer, with nothing left to chance: every attempt gives the same bytes. */
export function mimeOptions({ id, date, to, ...parts }: Message): SendMailOptions {
  const fixed = { messageId: `<${id}>`, date: new Date(date), baseBoundary: id.slice(0, 18) };
  return { ...parts, ...fixed, to: { name: "", address: to } };
}
