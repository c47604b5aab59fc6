import { counted } from "@/lib/platform/text/humanize";

// The upload limits and their error messages, shared by the form and the server.

export const MB = 1024 * 1024;

export interface FileLimits {
  megabytes: number;
  count: number;
  /** Empty when every type is allowed. */
  types: string[];
}

export function tooLargeMessage(name: string, { megabytes }: FileLimits): string {
  return `"${name}" is larger than the limit of ${megabytes.toLocaleString("en")} MB`;
}

export function tooManyMessage(name: string, { count }: FileLimits): string {
  return `can't include "${name}": the limit is ${counted(count, "file")}`;
}

/**
 * Formats a size as "512 B", "1.5 KB" or "30 MB". The units are powers of 1,024, to match the
 * limits; `Intl` offers only powers of 1,000.
 */
export function formatSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(bytes || 1) / 10));
  const amount = bytes / 1024 ** power;
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${["B", "KB", "MB", "GB"][power]}`;
}
