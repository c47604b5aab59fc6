import { unstable_rethrow } from "next/navigation";
import type { ActionResult } from "@/lib/channels/web/results";

const UNREACHABLE =
  "The server could not be reached, or failed. Nothing you typed is lost: try again in a moment.";

/** Calls a server action. A network or server error is returned as a `Failure`, so the page keeps its input. */
export async function attempt(action: () => ActionResult, onSuccess?: () => void): ActionResult {
  try {
    const failure = await action();
    if (!failure) onSuccess?.();
    return failure;
  } catch (error) {
    // A redirect arrives as an error, which Next.js must see.
    try {
      unstable_rethrow(error);
    } catch (redirect) {
      onSuccess?.();
      throw redirect;
    }
    return { message: UNREACHABLE };
  }
}
