import { readData } from "../../data/read-data.ts";
import { decodeXml } from "../../data/xml.ts";
import { constant, moduleMembers } from "../../sandbox/binding.ts";
import { openXml } from "./xml.ts";

export default [
  moduleMembers("bag", {
    data: constant((session) => {
      const { data } = session.settings;
      const { environment } = session;
      if (!data) return undefined;
      if ("file" in data)
        return readData(data, environment, (file) => openXml(decodeXml(file, environment.log), file.name, session));
      for (const what of data.lost ?? []) {
        environment.log.warn(`${what}, whose content cannot be given to a script`, {
          hint: "Pass plain values, dates or bytes. Await a promise first.",
        });
      }
      return data.value;
    }),
  }),
];
