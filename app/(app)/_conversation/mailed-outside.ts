"use client";

import { createContext } from "react";
import type { Mailing } from "@/lib/tracker/comments/reply-setting";

/** Set on a ticket that has, or for all the reader knows may have, people outside who take part by mail. */
export const MailedOutside = createContext<Mailing | undefined>(undefined);
