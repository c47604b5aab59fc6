import { accountInput, email } from "@/lib/accounts/users/input";
import { BLANK } from "@/lib/platform/input/fields";
import { accessInput } from "@/lib/tracker/grants/input";

/** Without `actions`, an invitation offers `view`. */
export const invitationInput = accessInput.extend({
  email: email(),
  actions: accessInput.shape.actions.min(1, BLANK).default(["view"]),
});

export const joinInput = accountInput.omit({ email: true });
