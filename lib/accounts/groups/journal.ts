import { groupMembers, groups } from "@/db/schema";
import { userJournal } from "@/lib/accounts/users/journal";
import { defineJournal } from "@/lib/core/journal";

export const groupJournal = defineJournal(groups, {
  type: "group",
  lineReaders: "anyone",
  identifier: "name",
  attributes: ["name"],
  subresources: {
    members: { model: userJournal, through: groupMembers, key: "groupId", memberKey: "userId" },
  },
  labels: { members: "Member" },
});
