import * as z from "zod";
import { BLANK, text } from "@/lib/platform/input/fields";
import { fileFields } from "@/lib/tracker/files/input";

export const messageInput = z.object({ text: text().min(1, BLANK), ...fileFields });
