import * as z from "zod";
import { email } from "@/lib/accounts/users/input";

export const erasureInput = z.object({ email: email() });
