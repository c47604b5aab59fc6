ALTER TABLE "contacts" ADD COLUMN "name_key" text DEFAULT '' NOT NULL;--> statement-breakpoint
CREATE INDEX "contacts_name_words" ON "contacts" USING gin (string_to_array("name_key", ' '));