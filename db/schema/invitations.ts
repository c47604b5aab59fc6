import { index, integer, pgTable, text, unique } from "drizzle-orm/pg-core";
import { id, moment, timestamps } from "./columns";
import type { ThingType } from "./grants";
import { users } from "./users";

/** Access that waits for whoever has an address. With no thing, it offers an account and no more. */
export const invitations = pgTable(
  "invitations",
  {
    id: id(),
    email: text().notNull(),
    thingType: text().$type<ThingType>(),
    thingId: integer(),
    actions: text().array().notNull(),
    accessExpiresAt: moment(),
    senderId: integer().references(() => users.id),
    /** Two links, because only the one that went by mail proves the address. */
    mailedTokenHash: text().notNull().unique(),
    copiedTokenHash: text().unique(),
    expiresAt: moment().notNull(),
    ...timestamps(),
  },
  (invitation) => [
    unique("invitations_unique")
      .on(invitation.email, invitation.thingType, invitation.thingId)
      .nullsNotDistinct(),
    index().on(invitation.thingType, invitation.thingId),
  ],
);

export type Invitation = typeof invitations.$inferSelect;
