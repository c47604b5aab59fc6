import * as z from "zod";
import { email } from "@/lib/accounts/users/input";
import { BLANK, flag, string } from "@/lib/platform/input/fields";

export const signInInput = z.object({
  email: email(),
  password: string().min(1, BLANK).max(1024, "is too long"),
});

export const signInFormInput = signInInput.extend({ remember: flag().default(false) });
