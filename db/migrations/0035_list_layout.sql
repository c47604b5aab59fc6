ALTER TABLE "saved_searches" ADD COLUMN "layout" text;--> statement-breakpoint
ALTER TABLE "shared_searches" ADD COLUMN "layout" text;