import { Command } from "commander";
import { createTokenFor } from "@/lib/accounts/api-tokens/create";
import { system } from "@/lib/core/permissions";
import { openDatabase } from "../database";

type Options = { email: string; name: string; readOnly: boolean; expires?: string };

export const tokenCommand: Command = new Command("token").description("manage API tokens");

tokenCommand
  .command("create")
  .description("print a new API token, and nothing else")
  .requiredOption("--email <address>", "the account that it acts as")
  .option("--name <name>", "what its owner sees it listed as", "Command line")
  .option("--read-only", "let it change nothing", false)
  .option("--expires <time>", "when it stops working, as a day or an ISO 8601 time")
  .action(async ({ expires, ...options }: Options) => {
    await openDatabase();
    const { token } = await createTokenFor(system, { ...options, expiresAt: expires });
    console.log(token);
  });
