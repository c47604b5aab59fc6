// Invented people who write to the help desk. Answering them in the demo sends real mail, so every
// address is at a domain that RFC 2606 reserves.

export const CUSTOMERS = {
  aoife: { name: "Aoife Brennan", email: "aoife.brennan@example.org" },
  callum: { name: "Callum Reid", email: "callum@sailing-school.example" },
  farah: { name: "Farah Nasser", email: "f.nasser@example.net" },
  gwen: { name: "Gwen Pritchard", email: "accounts@sailing-school.example" },
  jonas: { name: "Jonas Weber", email: "jweber@example.org" },
  marta: { name: "Marta Zielińska", email: "marta.z@example.net" },
  tomas: { name: "Tomás Ferreira", email: "tomas.ferreira@example.org" },
  yuki: { name: "Yuki Tanabe", email: "yuki.t@example.net" },
};

export type CustomerKey = keyof typeof CUSTOMERS;
