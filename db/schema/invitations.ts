import { index, integer, pgTable, text, unique } from "drizzle-orm/pg-core";
import { id, moment, timestamps } from "./columns";
import type { ThingType } from "./grants";
import { users } from "./users";

/** Access offered to the owner of an address. Without a thing, it offers only an account. */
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
    /**
     * The mailed link and the copied link have separate tokens: only the mailed one verifies the
     * address.
     */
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
