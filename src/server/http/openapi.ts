// https://spec.openapis.org/oas/v3.0.3
import { VERSION } from "../../core/version.ts";

type Json = Readonly<Record<string, unknown>>;

const STRING = { type: "string" };
const INTEGER = { type: "integer" };
const BINARY = { type: "string", format: "binary" };

const schema = (name: string): Json => ({ $ref: `#/components/schemas/${name}` });
const choice = (...values: string[]): Json => ({ type: "string", enum: values });
const described = (base: Json, description: string): Json => ({ ...base, description });
const object = (properties: Json, ...required: string[]): Json => ({ type: "object", properties, required });
const query = (name: string, description: string, type: Json = STRING): Json => ({
  name,
  in: "query",
  description,
  schema: type,
});
const response = (description: string, type = "text/plain", content: Json = STRING): Json => ({
  description,
  content: { [type]: { schema: content } },
});
const json = (description: string, content: Json): Json => response(description, "application/json", content);

function operation(operationId: string, summary: string, parameters: Json[], responses: Json, more: Json = {}): Json {
  const refusals = {
    401: response("The token is missing or wrong"),
    403: response("There is no token, and the request comes from a web page or under another host name"),
    503: response("The server is shutting down, or cannot reach its queue"),
  };
  return { operationId, summary, parameters, responses: { ...responses, ...refusals }, ...more };
}

function paths(): Json {
  const id = { name: "id", in: "path", required: true, schema: STRING };
  const keep = query("delete", "false keeps the job after this request", { type: "boolean", default: true });
  const unknown = { 404: response("The id is unknown") };
  const invalid = { 400: response("The body, a file name or a parameter is not valid") };
  const order = [
    query("main", "The entry file. Default: main, index or layout with the ending .html, .md, .js or .ts"),
    query("data", "The file that becomes bag.data. Default: data with the ending .xml, .json, .csv or .yaml"),
    query("css", "Stylesheets to apply last, as a,b"),
    query("jobname", "The name of the download. Default: that in publisher.cfg, or else publisher"),
    query("vars", "bag.vars, as a=1,b=2"),
    query("mode", "Modes, as a,b"),
    query("format", "A PDF standard, such as PDF/A-3b"),
    query("encoding", "The code page of files that are not Unicode"),
    query("sheet", "The sheet of a workbook, by name or number"),
    query("image-dpi", "Scale bitmaps down to this many pixels an inch", { type: "integer" }),
    query("jpeg-quality", "Compress photographs again, with a quality from 1 to 100", { type: "integer" }),
    query("color-profile", "The file of the ICC profile that is the output intent"),
    query("convert-colors", "Convert colours: to intent or to gray"),
    query("strict", "Fail on a warning", { type: "boolean", default: false }),
  ];
  const files = (content: Json): Json => ({ schema: { type: "object", additionalProperties: content } });
  const content = { "application/json": files({ ...STRING, format: "byte" }), "multipart/form-data": files(BINARY) };
  const upload = { requestBody: { required: true, description: "The job's files, by name", content } };
  const refused = { ...invalid, 413: response("The body is too large"), 429: response("The queue is full") };
  const headers = {
    "Bag-Pages": { schema: INTEGER },
    "Bag-Warnings": { schema: INTEGER },
    "Bag-Job-Id": { description: "After a POST with delete=false", schema: STRING },
  };
  const pdf = {
    200: { ...response("The PDF", "application/pdf", BINARY), headers },
    406: { ...response("The job failed; this is its log"), headers: { "Bag-Error-Kind": { schema: STRING } } },
  };
  const file = (name: string, summary: string): Json => ({
    get: operation(name, summary, [id, query("format", "Default: the file itself", choice("json", "JSON", "base64"))], {
      200: response('The file, its base64, or {"contents": TEXT}', "*/*"),
      404: response("The id is unknown, or the job has no such file"),
      ...invalid,
    }),
  });
  const open = (operationId: string, summary: string, answer: Json): Json => ({
    get: { operationId, summary, security: [], responses: { 200: answer } },
  });
  const created = { 201: json("The job is stored", object({ id: STRING }, "id")) };
  const publication = { 200: json("The result, or why there is none", schema("Publication")), ...invalid };
  const statuses = { 200: json("By id", { type: "object", additionalProperties: schema("Status") }) };
  return {
    "/available": open("available", "Tell whether the server takes jobs; 503 if its queue is down", {
      description: "It does",
    }),
    "/openapi.json": open("getOpenApi", "Get this description", json("This description", { type: "object" })),
    "/metrics": { get: operation("getMetrics", "Get metrics", [], { 200: response("Prometheus text") }) },
    "/v0/publish": { post: operation("publish", "Start a job", order, { ...created, ...refused }, upload) },
    "/v0/publish/{id}": { get: operation("getPublication", "Get a result without waiting", [id, keep], publication) },
    "/v0/pdf": { post: operation("makePdf", "Run a job and wait", [...order, keep], { ...pdf, ...refused }, upload) },
    "/v0/pdf/{id}": { get: operation("getPdf", "Wait for a PDF", [id, keep], { ...pdf, ...unknown, ...invalid }) },
    "/v0/data/{id}": file("getData", "Get a job's data file"),
    "/v0/layout/{id}": file("getLayout", "Get a job's entry file"),
    "/v0/statusfile/{id}": file("getStatusFile", "Get a finished job's log as XML"),
    "/v0/status": { get: operation("listStatus", "List the jobs of this token", [], statuses) },
    "/v0/status/{id}": { get: operation("getStatus", "Get a status", [id], { 200: json("Status", schema("Status")) }) },
    "/v0/delete/{id}": {
      get: operation("deleteJob", "Stop and delete a job", [id], { 200: { description: "Deleted" }, ...unknown }),
    },
  };
}

function schemas(): Json {
  const finished = described(STRING, "RFC 3339; empty until the job has finished");
  const kind = described(STRING, "The kind of error that ended the job");
  const place = { file: STRING, line: INTEGER, column: INTEGER };
  return {
    Status: object(
      {
        errorstatus: choice("ok", "error"),
        result: described(choice("ok", "finished", "failed", "not finished", ""), 'The list has "finished" for "ok"'),
        message: STRING,
        finished,
        pages: INTEGER,
        kind,
      },
      "errorstatus",
      "result",
      "message",
    ),
    Publication: object(
      {
        status: choice("ok", "error"),
        path: described(STRING, "The PDF's name"),
        blob: described(STRING, 'The PDF in base64, "in progress" or "id unknown"'),
        finished,
        output: described(STRING, "What the job printed and logged"),
        diagnostics: { type: "array", items: schema("Diagnostic") },
        pages: INTEGER,
        kind,
      },
      "status",
      "path",
    ),
    Diagnostic: object(
      { level: choice("info", "warn", "error"), message: STRING, ...place, hint: STRING, count: INTEGER },
      "level",
      "message",
      "count",
    ),
  };
}

export function openApiDescription({ needsToken }: { needsToken: boolean }): Json {
  return {
    openapi: "3.0.3",
    info: { title: "bag server", version: VERSION, description: "Makes PDFs from scripts, HTML and Markdown." },
    security: needsToken ? [{ token: [] }] : [],
    paths: paths(),
    components: { schemas: schemas(), securitySchemes: { token: { type: "http", scheme: "bearer" } } },
  };
}
