import { Flow } from "bag:flow";

const doc = frontend.new("hello.pdf");
doc.title = "Hello";

const flow = new Flow(doc, { margin: "3cm" });
flow.add(frontend.text({ font_size: 28, font_weight: "bold" }).append("Hello, world"));
flow.space("5mm");
flow.add(
  "This page comes from hello.js. The flow takes text, tables and boxes, breaks them into lines and pages, and starts " +
    "a new page when one is full. Run bag with --watch, change this text and save the file to see it set again.",
);
flow.finish();
