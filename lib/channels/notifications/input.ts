import * as z from "zod";

export const MAIL_PREFERENCES = [
  { value: "everything", label: "Everything that I watch" },
  { value: "personal", label: "Only mentions and assignments" },
  { value: "nothing", label: "Nothing" },
] as const;

export const preferenceInput = z.object({
  mailPreference: z.enum(
    MAIL_PREFERENCES.map(({ value }) => value),
    "must be everything, personal or nothing",
  ),
});
