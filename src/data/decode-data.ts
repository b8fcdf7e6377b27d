export { decodeData } from "./decode.ts";
