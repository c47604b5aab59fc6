/**
 * A failure must be fixed before Ticketee works in full. A warning may be what the operator wants.
 */
export interface Finding {
  level: "ok" | "warning" | "failed" | "skipped";
  text: string;
}

export const ok = (text: string): Finding => ({ level: "ok", text });
export const warning = (text: string): Finding => ({ level: "warning", text });
export const failed = (text: string): Finding => ({ level: "failed", text });
export const skipped = (text: string): Finding => ({ level: "skipped", text });
