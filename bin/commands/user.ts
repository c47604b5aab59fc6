import { randomBytes } from "node:crypto";
import { Command } from "commander";
import { createUser } from "@/lib/accounts/users/create";
import { resetPassword } from "@/lib/accounts/users/reset-password";
import { system } from "@/lib/core/permissions";
import { openDatabase } from "../database";

type Account = { email: string; password?: string };

export const userCommand: Command = new Command("user").description("manage accounts");

const PASSWORD_HELP = "8 to 128 characters (default: generated and printed)";

userCommand
  .command("create")
  .description("create an account that can sign in at once")
  .requiredOption("--email <address>", "the address to sign in with")
  .option("--password <password>", PASSWORD_HELP)
  .option("--name <name>", "the name that others see (default: the address up to its @)")
  .option("--admin", "make it a site admin", false)
  .action(async ({ email, password, name, admin }: Account & { name?: string; admin: boolean }) => {
    const chosen = password ?? generatePassword();
    await openDatabase();
    await createUser(system, {
      email,
      password: chosen,
      name: name ?? email.replace(/@.*/, ""),
      admin,
    });
    console.log("User has been created.");
    if (password === undefined) console.log(`Password: ${chosen}`);
  });

userCommand
  .command("reset-password")
  .description("give an account a new password")
  .requiredOption("--email <address>", "the account's address")
  .option("--password <password>", PASSWORD_HELP)
  .action(async ({ email, password }: Account) => {
    const chosen = password ?? generatePassword();
    await openDatabase();
    await resetPassword(system, { email, password: chosen });
    console.log("Password has been reset.");
    if (password === undefined) console.log(`Password: ${chosen}`);
  });

function generatePassword(): string {
  return randomBytes(15).toString("base64url");
}
