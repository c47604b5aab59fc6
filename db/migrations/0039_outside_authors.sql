ALTER TABLE "files" ADD COLUMN "upload_key" text;--> statement-breakpoint
ALTER TABLE "tickets" ADD COLUMN "contact_id" integer;