import { MessageSquareText } from "lucide-react";
import type { ReactNode } from "react";
import { Popover } from "@/components/ui/popover";
import type { ReplySetting } from "@/lib/tracker/comments/reply-setting";
import { Addressees } from "./addressees";
import { NewAnswers } from "./new-answers";
import { NoteCheck } from "./note-check";

export interface Desk extends ReplySetting {
  /** Set for the team, which has saved replies. */
  replies?: { projectId: number; editable: boolean };
}

interface DeskPartsProps {
  ticketId: number;
  desk: Desk;
  internal: boolean;
}

const loadPicker = () => import("./reply-picker");

/** What the comment form has between its text and its button at a help desk. */
export function DeskParts({ ticketId, desk, internal }: DeskPartsProps): ReactNode {
  const { replies } = desk;
  return (
    <>
      <div className="flex flex-wrap-reverse items-end justify-between gap-x-4 gap-y-3">
        <div className="min-w-0 flex-1 basis-72">
          <Addressees desk={desk} internal={internal} />
        </div>
        {replies && (
          <Popover
            label="Saved replies"
            button={{
              size: "small",
              children: (
                <>
                  <MessageSquareText className="size-3.5" /> Saved replies
                </>
              ),
            }}
            className="w-96"
            load={loadPicker}
          >
            {(close, { ReplyPicker }) => (
              <ReplyPicker {...{ ticketId, close }} {...replies} requester={desk.requester?.name} />
            )}
          </Popover>
        )}
      </div>
      {desk.mailing === "on" && !internal && <NoteCheck />}
      <NewAnswers answers={desk.answers} internal={internal} />
    </>
  );
}
