export { default } from "../edit/forbidden";
