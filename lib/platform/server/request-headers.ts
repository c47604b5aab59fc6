// The HTTP server overwrites these on every request, so a client cannot choose them.

/** The path and query that were asked for. */
export const PATH_HEADER = "x-ticketee-path";

/** The client's IP address, looking through the proxies in TRUST_PROXY. */
export const CLIENT_HEADER = "x-ticketee-client";

/** The nonce that a script of our own needs under the Content-Security-Policy. */
export const NONCE_HEADER = "x-ticketee-nonce";

/** The `token` parameter of an API request, which is no longer in its URL. */
export const TOKEN_HEADER = "x-ticketee-token";

/** The request's id in the log. The response carries it too. */
export const ID_HEADER = "x-request-id";
