import * as z from "zod";
import { fileFields } from "@/lib/tracker/files/input";
import { BLANK, text } from "@/lib/platform/input/fields";

export const messageInput = z.object({ text: text().min(1, BLANK), ...fileFields });
