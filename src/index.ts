export { VERSION as version } from "./core/version.ts";
