// An invented studio and its invented clients.

export const PEOPLE = {
  ada: { name: "Ada Okafor", email: "ada@example.com", role: "admin" },
  ben: { name: "Ben Lindqvist", email: "ben@example.com", role: "developer, project admin" },
  chloe: { name: "Chloé Marchand", email: "chloe@example.com", role: "designer, project admin" },
  dev: { name: "Dev Raman", email: "dev@example.com", role: "developer" },
  mina: { name: "Mina Sato", email: "mina@example.com", role: "client, sees the shop" },
  omar: { name: "Omar Haddad", email: "omar@example.com", role: "guest, sees one ticket" },
  rosa: { name: "Rosa Quintero", email: "rosa@example.com", role: "client, sees the clinic" },
  ines: { name: "Inês Duarte", email: "ines@example.com", role: "client, sees the ferry" },
  lena: { name: "Lena Kovač", email: "lena@example.com", role: "contractor, whose access expires" },
  /** Piet has left the studio, and his account is archived. */
  piet: { name: "Piet de Wit", email: "piet@example.com", role: null },
};

export type PersonKey = keyof typeof PEOPLE;
