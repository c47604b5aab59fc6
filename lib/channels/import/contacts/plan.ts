import { counted } from "@/lib/platform/text/humanize";
import type { Draft } from "../drafts/draft";
import type { Warning } from "../drafts/row-reader";
import { quoted } from "../problems";
import type { ContactsDraft } from "./draft";

/** Checks each new ticket's requester and copies, and words them for the preview. */
export class ContactsPlan {
  private requesters = 0;
  private reachable = 0;
  private copies = 0;

  constructor(
    private readonly isOwnAddress: (address: string) => boolean,
    private readonly deskIsOn: boolean,
  ) {}

  /** A draft's contacts without the addresses whose mail would come back to Ticketee. */
  admitted({ contacts: { requester, copies } }: Draft): ContactsDraft {
    return {
      requester: this.isOwn(requester) ? { ...requester!, email: null } : requester,
      copies: copies.filter((copy) => !this.isOwn(copy)),
    };
  }

  add(draft: Draft, warn: (warning: Warning) => void): string[] {
    for (const one of [draft.contacts.requester, ...draft.contacts.copies]) {
      if (this.isOwn(one))
        warn({ cause: `${quoted(one!.email!)} is a help desk's own address, and is left out` });
    }
    const { requester, copies } = this.admitted(draft);
    if (requester) this.requesters++;
    if (requester?.email) this.reachable++;
    this.copies += copies.length;
    return requester ? [`Requester: ${requester.name}`] : [];
  }

  summary(): string[] {
    const { requesters, reachable, copies } = this;
    const nameOnly = requesters - reachable;
    return [
      requesters > 0 && `${counted(requesters, "ticket")} with a requester`,
      nameOnly > 0 && `${counted(nameOnly, "requester")} without an address, who can get no mail`,
      copies > 0 && `In copy: ${copies.toLocaleString("en")} in all`,
      reachable + copies > 0 &&
        (this.deskIsOn
          ? "Nobody is mailed now. Later public comments are, with a link to the earlier ones"
          : "Nobody is mailed, and the help desk stays off"),
      reachable > 0 && "An account that has verified a requester’s address sees that ticket",
    ].flatMap((sentence) => (sentence ? `${sentence}.` : []));
  }

  private isOwn(contact: ContactsDraft["requester"]): boolean {
    return !!contact?.email && this.isOwnAddress(contact.email);
  }
}
