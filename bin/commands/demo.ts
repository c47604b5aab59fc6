import { Command } from "commander";
import { settings } from "@/lib/platform/settings";
import { openDatabase } from "../database";

export const demoCommand: Command = new Command("demo")
  .description("fill an empty installation with a sample team, and print how to sign in")
  .action(async () => {
    const { fillDemo } = await import("@/lib/ops/demo/fill");
    await openDatabase();
    const { password, people } = await fillDemo();

    const width = (key: "email" | "name") => Math.max(...people.map((one) => one[key].length));
    console.log(`The demo is ready. Sign in at ${settings().APP_URL} as one of these people:\n`);
    for (const { email, name, role } of people) {
      console.log(`  ${email.padEnd(width("email"))}  ${name.padEnd(width("name"))}  ${role}`);
    }
    console.log(`\nPassword: ${password}`);
  });
