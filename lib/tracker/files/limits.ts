import { counted } from "@/lib/platform/text/humanize";

// The limits and their wording, which the form and the server share.

export const MB = 1024 * 1024;

export interface Limits {
  megabytes: number;
  count: number;
  /** Empty when every type is allowed. */
  types: string[];
}

export function tooLarge(name: string, { megabytes }: Limits): string {
  return `"${name}" is larger than the limit of ${megabytes.toLocaleString("en")} MB`;
}

export function tooMany(name: string, { count }: Limits): string {
  return `can't include "${name}": the limit is ${counted(count, "file")}`;
}

/** "512 B", "1.5 KB", "30 MB". In steps of 1,024, as the limits are; `Intl` has only those of 1,000. */
export function formatSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(bytes || 1) / 10));
  const amount = bytes / 1024 ** power;
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${["B", "KB", "MB", "GB"][power]}`;
}
