import { settings } from "@/lib/platform/settings";
import type { FileLimits } from "./limits";

export function currentLimits(): FileLimits {
  const { MAX_FILE_MB, MAX_FILES, FILE_TYPES } = settings();
  return { megabytes: MAX_FILE_MB, count: MAX_FILES, types: FILE_TYPES };
}
