export { default } from "../../../../tickets/new/forbidden";
