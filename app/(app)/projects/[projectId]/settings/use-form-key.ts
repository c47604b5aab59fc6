import { useState } from "react";

/**
 * A key that starts a form again when its stored values are changed from elsewhere, as by an undo.
 * After its own save, which it reports with `sending`, the form stays and keeps the focus.
 */
export function useFormKey(values: object): [key: number, sending: (values: object) => void] {
  const stored = JSON.stringify(values);
  const [shown, setShown] = useState({ key: 0, stored, sent: stored });
  if (shown.stored !== stored)
    setShown({ key: shown.key + Number(shown.sent !== stored), stored, sent: stored });
  return [shown.key, (sent) => setShown({ ...shown, sent: JSON.stringify(sent) })];
}
