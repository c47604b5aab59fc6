import { Users, X } from "lucide-react";
import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { Row, RowEnd, RowText, Rows } from "@/components/ui/rows";
import { describeActions } from "@/lib/core/permissions";
import { calendarDay } from "@/lib/platform/time/format";
import type { Member } from "@/lib/tracker/grants/members";
import type { ThingRef } from "@/lib/tracker/grants/things";
import { changeMemberAction, removeMemberAction } from "./actions";
import { EditMember } from "./member-forms";

interface MemberRowsProps {
  label: string;
  members: Member[];
  /** The project or ticket that the members have access to. Without it, the rows are read-only. */
  thing?: ThingRef;
}

export function MemberRows({ label, members, thing }: MemberRowsProps): ReactNode {
  const isShare = thing?.thingType === "ticket";
  return (
    <Rows aria-label={label}>
      {members.map(({ holder, name, actions, archived, ...member }) => {
        const expiresAt = member.expiresAt?.toISOString().slice(0, 10);
        return (
          <Row key={`${holder.userId} ${holder.groupId}`}>
            {holder.userId ? (
              <Avatar person={{ id: holder.userId, name }} large />
            ) : (
              <Users className="mx-1.5 text-muted" />
            )}
            <RowText
              title={
                <>
                  {name} {holder.groupId && <Badge>Group</Badge>}{" "}
                  {archived && <Badge tone="warning">Archived</Badge>}
                </>
              }
            >
              {isShare ? "Reads and comments" : describeActions(actions)}
              {expiresAt &&
                `, ${member.mixedExpiries ? "in part " : ""}until ${calendarDay(expiresAt)}`}
            </RowText>
            {thing && (
              <RowEnd>
                <EditMember
                  action={changeMemberAction.bind(null, thing, holder)}
                  name={name}
                  access={{ actions, expiresAt: expiresAt ?? null }}
                  isShare={isShare}
                />
                <ConfirmButton
                  look="quiet"
                  size="icon"
                  aria-label={`Remove ${name}`}
                  action={removeMemberAction.bind(null, thing, holder)}
                  question={`Remove ${name}?`}
                  consequence="This access ends at once. Access that they have in another way stays."
                  confirm="Remove"
                >
                  <X />
                </ConfirmButton>
              </RowEnd>
            )}
          </Row>
        );
      })}
    </Rows>
  );
}
