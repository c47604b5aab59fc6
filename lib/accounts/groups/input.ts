import * as z from "zod";
import { id, line } from "@/lib/platform/input/fields";

export const groupInput = z.object({ name: line(100) });

export const groupMemberInput = z.object({ userId: id() });
