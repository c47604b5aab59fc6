"use client";

import { createContext } from "react";

/** The open ticket's number, if the reader may make sub-tickets of it from the tasks of its texts. */
export const TaskParent = createContext<number | undefined>(undefined);
