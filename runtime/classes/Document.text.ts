export { text as create_text } from "../modules/frontend.text.ts";
