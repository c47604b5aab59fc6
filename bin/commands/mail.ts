import { Command } from "commander";
import { MAX_BYTES, readUpTo } from "@/lib/channels/inbound/read";
import { settings } from "@/lib/platform/settings";
import { openDatabase } from "../database";
import { fail } from "../lifecycle";

// From sysexits.h, which is how mail servers read a pipe's exit status.
const DATA_ERROR = 65;
const TRY_AGAIN = 75;

export const mailCommand: Command = new Command("mail").description("take in mail");

mailCommand
  .command("receive")
  .description("take one raw message on standard input, as from a mail server's pipe")
  .option("--to <address>", "the envelope's recipient, if the headers may not name it")
  .action(({ to }: { to?: string }) => receive(to).catch((error) => fail(error, TRY_AGAIN)));

async function receive(to?: string): Promise<void> {
  if (!settings().MAIL_INBOX) throw new Error("Set MAIL_INBOX to take in mail.");
  const raw = await readUpTo(process.stdin, MAX_BYTES);
  await openDatabase();
  const { TOO_LARGE, receiveMail } = await import("@/lib/channels/inbound/receive");
  const outcome = await receiveMail(raw, { way: "pipe", envelope: to ? [to] : [] });

  if ("postId" in outcome) {
    console.log("Post has been added.");
  } else if ("held" in outcome) {
    // The mail server's bounce is all that tells a stranger that their mail was too large.
    if (outcome.held === "too_large")
      await fail(`Message has been refused. ${TOO_LARGE}`, DATA_ERROR);
    else console.log("Message has been held for review.");
  } else if (!("refusal" in outcome)) {
    const { commentId, ticketId } = outcome;
    console.log(
      commentId
        ? `Comment has been added to #${ticketId}.`
        : `Ticket #${ticketId} has been created.`,
    );
  } else if (outcome.refusal === TOO_LARGE) {
    await fail(`Message has been refused. ${TOO_LARGE}`, DATA_ERROR);
  } else {
    // Exit with success, or the mail server would send bounces to bounces, robots and forged
    // senders.
    console.log(`Message has been refused. ${outcome.refusal}`);
  }
}
