import { it } from "vitest";
import { system } from "@/lib/core/permissions";
import { expectDenial, expectUnjournalizedDenial, missing } from "@/test/expectations";
import { aProject, aTicketAndMember, aUser, anAdmin, grant } from "@/test/factories";
import { aFile, anUpload, textFile } from "@/test/files";
import { discardUpload } from "./remove";
import { replaceContent, replaceFile, setCurrentRevision } from "./replace";
import { uploadFiles } from "./upload";

const NOT_YOURS = "You can only remove or replace your own files.";

it("takes uploads only from someone who has access to something", async () => {
  const user = await aUser();
  await expectUnjournalizedDenial(
    () => uploadFiles(user, [textFile()]),
    "You cannot upload files until you have access to a project or a ticket.",
    async () => grant(user, await aProject(), "view"),
  );
});

it("lets only the uploader discard an upload, and not even an admin", async () => {
  const { user: uploader } = await aTicketAndMember();
  const id = await anUpload(uploader);
  let actor = await anAdmin();
  await expectUnjournalizedDenial(
    () => discardUpload(actor, id),
    missing("file"),
    () => (actor = uploader),
  );
});

it("needs the right to edit tickets to replace someone else's file", async () => {
  const { project, ticket, user } = await aTicketAndMember();
  const id = await aFile(ticket);
  const fileId = await anUpload(user, textFile("new.txt"));
  await expectDenial(
    () => replaceFile(user, id, { fileId }),
    NOT_YOURS,
    () => grant(user, project, "edit tickets"),
  );
});

it("needs the right to edit tickets to bring back a revision of someone else's file", async () => {
  const { project, ticket, user } = await aTicketAndMember();
  const id = await aFile(ticket);
  await replaceContent(system, id, [textFile("new.txt")]);
  await expectDenial(
    () => setCurrentRevision(user, id, 1),
    NOT_YOURS,
    () => grant(user, project, "edit tickets"),
  );
});
