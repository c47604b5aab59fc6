import type { ReactNode } from "react";
import { Badge } from "./badge";
import { Name } from "./name";

/** The name of an author or an actor. An outsider's has a mark beside it, which no name can fake. */
export function WriterName({ name, outside }: { name: string; outside?: true }): ReactNode {
  return (
    <>
      <Name>{name}</Name>
      {outside && (
        <>
          {" "}
          <span title="Wrote to the help desk without an account. The name is not verified.">
            <Badge tone="accent">Outside</Badge>
          </span>
        </>
      )}
    </>
  );
}
