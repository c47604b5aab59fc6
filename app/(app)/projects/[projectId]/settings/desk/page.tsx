import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { CopyField } from "@/components/ui/copy-field";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { NotFound } from "@/lib/platform/errors";
import { senderAddress } from "@/lib/platform/mail/sender";
import { settings } from "@/lib/platform/settings";
import { type DeskDetails, getDesk, lastWord } from "@/lib/tracker/desks/queries";
import { listTypes } from "@/lib/tracker/types/queries";
import { type ProjectRoute, loadProject } from "../../load-project";
import {
  changeDeskAddressAction,
  turnOffDeskAction,
  turnOnDeskAction,
  updateDeskAction,
} from "./actions";
import { AddressForm } from "./address-form";
import { DeskForm } from "./desk-form";
import { DeskSettingsPage, deskSettingsTitle } from "./desk-settings-page";
import { Warnings } from "./warnings";

export const generateMetadata = deskSettingsTitle("General");

export default async function DeskGeneralPage(props: ProjectRoute): Promise<ReactNode> {
  const project = await loadProject(props, "manage");
  const desk = await load((user) => getDesk(user, project.id).catch(NotFound.ignore));
  return (
    <DeskSettingsPage project={project} part="General">
      {desk?.publicAddress ? (
        <OpenDesk desk={desk} word={desk.publicAddress} />
      ) : (
        <Section
          title="The help desk is off"
          description="With it on, anyone can write to this project without an account. Their mail opens a ticket, and your public comments reach them by mail."
        >
          <div className="space-y-4">
            <Warnings projectId={project.id} />
            <AddressForm
              action={turnOnDeskAction.bind(null, project.id)}
              publicAddress={(desk && lastWord(desk)) ?? "support"}
              isOn={false}
              inbox={settings().MAIL_INBOX}
            />
          </div>
        </Section>
      )}
      {desk && !desk.publicAddress && (
        <Section
          title="Its former requesters"
          description="Their names and addresses are still on their tickets."
        >
          <Link href={paths.erasePerson(project.id)} className="text-link">
            Erase a person
          </Link>
        </Section>
      )}
    </DeskSettingsPage>
  );
}

async function OpenDesk({ desk, word }: { desk: DeskDetails; word: string }): Promise<ReactNode> {
  const { id, email, name, hasForm, typeId, senderCap, projectCap, aliases } = desk;
  const { APP_URL, MAIL_INBOX } = settings();
  const types = (await load((user) => listTypes(user, id))).flatMap((type) => {
    if (!type.removed) return { id: type.id, name: type.name };
    return type.id === typeId ? { id: type.id, name: `${type.name} (removed)` } : [];
  });
  return (
    <>
      <Section
        title="The help desk is on"
        description={
          <>
            Your team answers from{" "}
            <Link href={paths.desk(id)} className="text-link">
              the queues
            </Link>
            .
          </>
        }
      >
        <div className="space-y-4">
          {email && (
            <div className="space-y-1.5">
              <p className="font-medium">Anyone can write to</p>
              <CopyField label="Address" value={email} />
              <p className="text-xs text-muted">
                To use an address of your own, such as support@example.com, have your mail provider
                forward it to this one. If it can only deliver to {MAIL_INBOX}, a site admin can
                list it under Aliases.
              </p>
            </div>
          )}
          {hasForm && (
            <div className="space-y-1.5">
              <p className="font-medium">
                Anyone can fill in{" "}
                <a href={paths.help(word)} className="text-link">
                  the form
                </a>
              </p>
              <CopyField label="Link to the form" value={new URL(paths.help(word), APP_URL).href} />
            </div>
          )}
          <Warnings projectId={id} />
        </div>
      </Section>
      <Section title="Options">
        <DeskForm
          action={updateDeskAction.bind(null, id)}
          desk={{ name, hasForm, typeId, senderCap, projectCap, aliases }}
          types={types}
          from={senderAddress()}
        />
      </Section>
      <Section
        title="Change the address"
        description="The old address and the form's old link stop working, so change your forwarding too. Only a site admin can give the old word to another project."
      >
        <Disclosure label="Show the form">
          <AddressForm
            action={changeDeskAddressAction.bind(null, id)}
            publicAddress={word}
            isOn
            inbox={MAIL_INBOX}
          />
        </Disclosure>
      </Section>
      <Section title="Turn it off" description="Its tickets and these settings stay.">
        <ConfirmButton
          action={turnOffDeskAction.bind(null, id)}
          question="Turn the help desk off?"
          consequence="Mail to its address opens no more tickets, and your comments are no longer mailed to requesters."
          confirm="Turn Off"
        >
          Turn Off Help Desk
        </ConfirmButton>
      </Section>
    </>
  );
}
