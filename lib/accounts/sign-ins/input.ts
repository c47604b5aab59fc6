import * as z from "zod";
import { BLANK, flag, string } from "@/lib/platform/input/fields";
import { email } from "@/lib/accounts/users/input";

export const signInInput = z.object({
  email: email(),
  password: string().min(1, BLANK).max(1024, "is too long"),
});

export const signInFormInput = signInInput.extend({ remember: flag().default(false) });
