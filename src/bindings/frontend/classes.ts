// The host objects that several bindings add members to.
import type { Document } from "../../backend/document/document.ts";
import type { Page } from "../../backend/document/page.ts";
import { hostClass } from "../../sandbox/binding.ts";

export const documentClass = hostClass<Document>("Document");
export const pageClass = hostClass<Page<Document>>("Page");
