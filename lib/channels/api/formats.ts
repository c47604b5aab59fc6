import { XML_DECLARATION, element, listTags } from "./xml";

/** Serializes records as JSON or XML. A list is written in parts, so that it can be streamed. */
export interface Format {
  contentType: string;
  /** The text that starts every response body, such as the XML declaration. */
  preamble: string;
  record(type: string, value: object, wrapped: boolean): string;
  list(type: string): { open: string; separator: string; close: string };
  /** Serializes an error. JSON uses `body`, and XML lists the `sentences`. */
  error(body: object, sentences: string[]): string;
}

export const JSON_FORMAT: Format = {
  contentType: "application/json; charset=utf-8",
  preamble: "",
  record: (type, value, wrapped) => JSON.stringify(wrapped ? { [type]: value } : value),
  list: () => ({ open: "[", separator: ",", close: "]" }),
  error: (body) => JSON.stringify(body),
};

export const XML_FORMAT: Format = {
  contentType: "application/xml; charset=utf-8",
  preamble: XML_DECLARATION,
  record: element,
  list(type) {
    const [open, close] = listTags(type);
    return { open, separator: "", close };
  },
  error: (_, sentences) =>
    `<errors>${sentences.map((sentence) => element("error", sentence)).join("")}</errors>`,
};

export function respond(format: Format, text: string, init: ResponseInit = {}): Response {
  const response = new Response(format.preamble + text, init);
  response.headers.set("content-type", format.contentType);
  return response;
}
