import type { SendMailOptions } from "nodemailer";
import type { Message } from "../message";

/**
 * Gives nodemailer fixed values for what it would generate, so that every attempt sends the same
 * bytes.
 */
export function mimeOptions({ id, date, to, ...parts }: Message): SendMailOptions {
  const fixed = { messageId: `<${id}>`, date: new Date(date), baseBoundary: id.slice(0, 18) };
  return { ...parts, ...fixed, to: { name: "", address: to } };
}
