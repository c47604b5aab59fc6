import type { Metadata } from "next";
import { type ReactNode, cache } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { describePending } from "@/lib/channels/desk-web/pending";
import { firstValue } from "@/lib/channels/web/paths";
import { DeskName, titled } from "../../../frame";
import { Sheet } from "../../../sheet";
import { confirmFormAction } from "../actions";

type Props = PageProps<"/help/[word]/confirm">;

// The token alone finds the request, so its link outlasts a change of the desk's word.
const tokenOf = async ({ searchParams }: Props): Promise<string> =>
  firstValue((await searchParams).token) ?? "";
const pendingOf = cache(describePending);

export async function generateMetadata(props: Props): Promise<Metadata> {
  return titled("Confirm your request", (await pendingOf(await tokenOf(props)))?.deskName);
}

/** Opening this page makes no ticket, because mail scanners follow every link. */
export default async function ConfirmPage(props: Props): Promise<ReactNode> {
  const token = await tokenOf(props);
  const pending = await pendingOf(token);
  const button = (label: string): ReactNode => (
    <ActionButton
      look="primary"
      className="max-sm:h-11 max-sm:w-full"
      action={confirmFormAction.bind(null, token)}
    >
      {label}
    </ActionButton>
  );

  return (
    <>
      <DeskName name={pending?.deskName} />
      {!pending ? (
        <Sheet
          title="This link does not work"
          lead="It may have expired, or your mail program may have cut it short."
        >
          <p>
            If you have confirmed your request already, there is nothing more to do. Otherwise,
            please send the form again.
          </p>
        </Sheet>
      ) : pending.waiting ? (
        <Sheet
          title="Confirm your request"
          lead="This was sent with your address. If you did not write it, close this page, and nobody will get it."
        >
          <div className="space-y-1 rounded-lg border bg-sunken p-3">
            <h2 dir="auto" className="font-medium">
              {pending.waiting.title}
            </h2>
            <p dir="auto" className="whitespace-pre-wrap text-muted">
              {pending.waiting.start}
            </p>
          </div>
          {button("Confirm Request")}
        </Sheet>
      ) : (
        <Sheet
          title="We have your request"
          lead="Thank you. There is nothing more to do: our answer will come by mail."
        >
          {pending.hasLink && button("View the conversation")}
        </Sheet>
      )}
    </>
  );
}
