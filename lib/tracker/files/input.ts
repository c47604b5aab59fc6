import * as z from "zod";
import { id } from "@/lib/platform/input/fields";

const ids = (): z.ZodArray<z.ZodNumber> =>
  z.array(id(), "must be a list of ids").max(1000, "are too many");

/**
 * Fields for the input of any verb that takes files: the ids of uploads to attach, and of attached
 * files to remove.
 */
export const fileFields = { fileIds: ids().optional(), removedFileIds: ids().optional() };

export const replacementInput = z.object({ fileId: id() });
