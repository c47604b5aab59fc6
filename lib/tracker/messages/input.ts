import * as z from "zod";
import { fileFields } from "@/lib/files/input";
import { BLANK, text } from "@/lib/input/fields";

export const messageInput = z.object({ text: text().min(1, BLANK), ...fileFields });
