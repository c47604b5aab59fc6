CREATE TABLE "mention_backlog" (
	"type" text PRIMARY KEY NOT NULL,
	"up_to" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "ticket_mentions" (
	"ticket_id" integer NOT NULL,
	"description_id" integer,
	"comment_id" integer,
	"post_id" integer,
	"written_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "ticket_mentions_one_source" CHECK (num_nonnulls("ticket_mentions"."description_id", "ticket_mentions"."comment_id", "ticket_mentions"."post_id") = 1)
);
--> statement-breakpoint
ALTER TABLE "notifications" DROP CONSTRAINT "notifications_userId_entryId_unique";--> statement-breakpoint
ALTER TABLE "notifications" ADD COLUMN "linked_ticket_id" integer;--> statement-breakpoint
ALTER TABLE "ticket_mentions" ADD CONSTRAINT "ticket_mentions_description_id_tickets_id_fk" FOREIGN KEY ("description_id") REFERENCES "public"."tickets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ticket_mentions" ADD CONSTRAINT "ticket_mentions_comment_id_comments_id_fk" FOREIGN KEY ("comment_id") REFERENCES "public"."comments"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ticket_mentions" ADD CONSTRAINT "ticket_mentions_post_id_posts_id_fk" FOREIGN KEY ("post_id") REFERENCES "public"."posts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "ticket_mentions_ticket" ON "ticket_mentions" USING btree ("ticket_id","written_at");--> statement-breakpoint
CREATE INDEX "ticket_mentions_description" ON "ticket_mentions" USING btree ("description_id") WHERE "ticket_mentions"."description_id" is not null;--> statement-breakpoint
CREATE INDEX "ticket_mentions_comment" ON "ticket_mentions" USING btree ("comment_id") WHERE "ticket_mentions"."comment_id" is not null;--> statement-breakpoint
CREATE INDEX "ticket_mentions_post" ON "ticket_mentions" USING btree ("post_id") WHERE "ticket_mentions"."post_id" is not null;--> statement-breakpoint
ALTER TABLE "notifications" ADD CONSTRAINT "notifications_linked_ticket_id_tickets_id_fk" FOREIGN KEY ("linked_ticket_id") REFERENCES "public"."tickets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "notifications_linked" ON "notifications" USING btree ("linked_ticket_id") WHERE "notifications"."linked_ticket_id" is not null;--> statement-breakpoint
ALTER TABLE "notifications" ADD CONSTRAINT "notifications_once" UNIQUE NULLS NOT DISTINCT("user_id","entry_id","ticket_id");--> statement-breakpoint
INSERT INTO "mention_backlog" ("type", "up_to")
SELECT * FROM (VALUES
	('ticket', (SELECT max("id") FROM "tickets")),
	('comment', (SELECT max("id") FROM "comments")),
	('post', (SELECT max("id") FROM "posts"))
) AS "last" ("type", "id") WHERE "id" IS NOT NULL;
