import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { readXmp } from "../standards/rules.ts";
import { quadrantPdf } from "../support/images.ts";
import { readPdf } from "../support/pdf.ts";
import { run, runHtml } from "../support/run.ts";
import { hasTool } from "../support/tools.ts";
import {
  baked,
  checked,
  edit,
  fieldValues,
  hasOpenssl,
  htmlPdf,
  look,
  makeKey,
  messages,
  signatures,
  widgets,
} from "./support.ts";

const env = { BAG_SIGN_PASSWORD: "geh€im" };
const VALID = "Signature is Valid.";

describe.skipIf(!hasOpenssl || !hasTool("pdfsig"))("signing", () => {
  let [rsa, ec, keys, form] = [];
  beforeAll(async () => {
    [rsa, ec] = [
      makeKey("rsa", "Grüße Ltd", { password: env.BAG_SIGN_PASSWORD }),
      makeKey("ec", "Curve", { password: env.BAG_SIGN_PASSWORD }),
    ];
    keys = { "rsa.p12": rsa.p12(), "ec.p12": ec.p12() };
    form = await htmlPdf("<input name=name title=Name> <input type=signature name=buyer title=Buyer>", "--forms");
  });
  const sign = (input, key, ...args) =>
    edit(["sign", "in.pdf", "--sign", key, ...args], { ...keys, "in.pdf": input }, { env });

  /** OpenSSL's view of the last signature, which it has verified over the signed bytes. */
  function verified(bytes, key) {
    const [, start, end] = [...bytes.toString("latin1").matchAll(/ByteRange \[0 (\d+) (\d+)/g)].at(-1).map(Number);
    writeFileSync(join(key.folder, "signed"), Buffer.concat([bytes.subarray(0, start), bytes.subarray(end)]));
    writeFileSync(join(key.folder, "cms"), Buffer.from(bytes.toString("latin1", start + 1, end - 1), "hex"));
    const cms = ["cms", "-inform", "DER", "-in", "cms"];
    key.openssl(
      ...cms,
      "-verify",
      "-cades",
      "-binary",
      "-content",
      "signed",
      "-CAfile",
      "certificate.pem",
      "-purpose",
      "any",
    );
    return key.openssl(...cms, "-cmsout", "-print").toString();
  }

  test("any run signs as PAdES asks: with the certificate's hash, and no time of its own", async () => {
    const { pdf } = await runHtml("<title>T</title>Invoice", {
      files: keys,
      env,
      args: ["--sign", "rsa.p12", "--format", "PDF/A-3b", "--strict"],
    });
    expect([signatures(checked(pdf).bytes), readXmp(pdf).get("pdfaid:part")]).toEqual([[`Grüße Ltd: ${VALID}`], "3"]);
    expect(verified(pdf.bytes, rsa).match(/signingCertificateV2|signingTime/g)).toEqual(["signingCertificateV2"]);
  });

  test.each([
    ["a table", () => quadrantPdf()],
    ["a stream", () => form],
  ])("a second signature leaves the first valid, after %s of cross-references", async (_, input) => {
    const first = (await sign(input(), "rsa.p12")).read("out.pdf");
    const second = await sign(first, "ec.p12");
    const { bytes } = checked(second.pdf);
    expect([second.warnings, signatures(bytes)]).toEqual([[], [`Grüße Ltd: ${VALID}`, `Curve: ${VALID}`]]);
    expect([first.subarray(0, input().length).equals(input()), bytes.subarray(0, first.length).equals(first)]).toEqual([
      true,
      true,
    ]);
    verified(bytes, ec);
  });

  test("shows in a field of the form, or upright in a box", async () => {
    const inField = (await sign(form, "ec.p12", "--sign-field", "buyer", "--sign-reason", "Agreed")).pdf;
    expect([widgets(inField).length, baked(inField).text()]).toEqual([
      2,
      expect.stringMatching(/Signed by Curve\n.* UTC\nAgreed/),
    ]);
    const inBox = (await sign(quadrantPdf({ page: "/Rotate 90" }), "ec.p12", "--sign-box", "5,195,90,40")).pdf;
    expect([widgets(inBox)[0].getBounds(), baked(inBox).lines()[0].text]).toEqual([[5, 5, 95, 45], "Signed by Curve"]);
  });

  test("a file with a wrong offset is repaired first", async () => {
    const broken = quadrantPdf()
      .toString("latin1")
      .replace(/\d{10}(?= 00000 n \ntrailer)/, "0000000011");
    const { pdf } = await sign(Buffer.from(broken, "latin1"), "ec.p12");
    expect([signatures(checked(pdf).bytes), pdf.text(1)]).toEqual([[`Curve: ${VALID}`], "Second"]);
  });

  test("takes older key files and PEM", async () => {
    const files = {
      "in.pdf": form,
      "des.p12": ec.p12("-keypbe", "PBE-SHA1-3DES", "-certpbe", "PBE-SHA1-3DES"),
      "rc2.pfx": ec.p12("-legacy"),
      "both.pem": ec.key + ec.certificate,
    };
    for (const key of ["des.p12", "rc2.pfx", "both.pem"])
      verified((await edit(["sign", "in.pdf", "--sign", key], files, { env })).read("out.pdf"), ec);
  });

  test("a file is encrypted and signed at once, and signed again", async () => {
    const first = (await sign(form, "ec.p12", "--password", "u")).read("out.pdf");
    const bytes = (await sign(first, "rsa.p12", "--input-password", "u", "--sign-box", "9,99,99,40")).read("out.pdf");
    checked({ bytes }, "u");
    expect(signatures(bytes, "-upw", "u")).toEqual([`Curve: ${VALID}`, `Grüße Ltd: ${VALID}`]);
  });

  test("a change to a signed file warns: filling keeps the signature, and choosing pages removes it", async () => {
    const files = {
      "in.pdf": (await sign(form, "ec.p12", "--sign-field", "buyer")).read("out.pdf"),
      "values.json": '{ "name": "Later" }',
    };
    const filled = await edit(["fill", "in.pdf", "--data", "values.json"], files);
    expect([messages(filled), signatures(checked(filled.pdf).bytes), fieldValues(filled.pdf).name]).toEqual([
      [expect.stringContaining("changed afterwards")],
      [`Curve: ${VALID}`],
      "Later",
    ]);
    const chosen = await edit(["pages", "in.pdf", "1"], files);
    expect([messages(chosen), chosen.pdf.bytes.includes("ByteRange"), baked(chosen.pdf).text()]).toEqual([
      [expect.stringContaining("signatures are removed")],
      false,
      "",
    ]);
    expect(JSON.parse((await look(["info", "in.pdf", "--json"], files)).stdout).signatures).toMatchObject([
      { field: "buyer", signer: "Curve", latest: true },
    ]);
  });

  test("a script says where to sign, and cannot read the key", async () => {
    const options = { files: keys, env, args: ["--sign", "ec.p12"] };
    const { pdf } = await run(
      'frontend.new("out.pdf").sign({ box: [50, 99, 150, 50], reason: "Issued" }).new_page();',
      options,
    );
    expect([signatures(pdf.bytes), baked(readPdf(pdf.bytes)).text()]).toEqual([
      [`Curve: ${VALID}`],
      expect.stringContaining("Issued"),
    ]);
    expect((await run('require("bag:fs").read_text("ec.p12")', options)).error.message).toContain(
      "it is the key that signs",
    );
    const files = { ...keys, "in.pdf": form, "stamp.js": 'require("bag:fs").read_text("ec.p12")' };
    const stamped = await edit(["stamp", "in.pdf", "stamp.js", "--sign", "ec.p12"], files, { env });
    expect(stamped.error.message).toContain("it is the key that signs");
    expect((await run('frontend.new("out.pdf").sign()')).error.message).toBe("The run has no key to sign with");
  });

  test.each([
    ["ec.p12", [], { BAG_SIGN_PASSWORD: "hunter2" }, "does not open with this password"],
    ["in.pdf", [], env, "is neither PKCS #12 nor PEM"],
    ["ec.p12", ["--sign-field", "byer"], env, "does not exist"],
    ["ec.p12", ["--sign-field", "name"], env, "is not for a signature"],
    ["ec.p12", ["--sign-box", "0,900,50,50"], env, "not within page 1"],
  ])("refuses %s %j", async (key, args, own, message) => {
    const { error, exists, stderr } = await edit(
      ["sign", "in.pdf", "--sign", key, ...args],
      { ...keys, "in.pdf": form },
      { env: own },
    );
    expect([error.message, exists("out.pdf"), stderr.includes(own.BAG_SIGN_PASSWORD)]).toEqual([
      expect.stringContaining(message),
      false,
      false,
    ]);
  });

  describe("with a time stamp", () => {
    /** A server on the loopback address whose answers OpenSSL makes. `change` may spoil the query. */
    async function startServer(change = (query) => query) {
      const authority = makeKey("ec", "Clock", { extensions: ["extendedKeyUsage=critical,timeStamping"] });
      writeFileSync(
        join(authority.folder, "tsa.cnf"),
        "[tsa]\ndefault_tsa=own\n[own]\nserial=serial\nsigner_digest=sha256\ndefault_policy=1.2.3.4\ndigests=sha256\n",
      );
      const queries = [];
      const server = createServer(async (request, response) => {
        queries.push(Buffer.concat(await request.toArray()));
        writeFileSync(join(authority.folder, "query"), change(queries.at(-1)));
        response.end(
          authority.openssl(
            "ts",
            "-reply",
            "-config",
            "tsa.cnf",
            "-queryfile",
            "query",
            "-signer",
            "certificate.pem",
            "-inkey",
            "key.pem",
          ),
        );
      });
      await new Promise((done) => server.listen(0, "127.0.0.1", done));
      onTestFinished(() => void server.close().closeAllConnections());
      const host = `127.0.0.1:${server.address().port}`;
      return { host, url: `http://${host}/`, queries };
    }

    test("holds the server's token, and asks only a server that is allowed", async () => {
      const { host, url, queries } = await startServer();
      const denied = await sign(form, "ec.p12", "--timestamp", url);
      expect([denied.exitCode, denied.error.hint, queries.length]).toEqual([3, `Allow it with --allow-net ${host}`, 0]);
      const bytes = (await sign(form, "ec.p12", "--timestamp", url, "--allow-net", host)).read("out.pdf");
      expect([signatures(bytes), verified(bytes, ec)]).toEqual([
        [`Curve: ${VALID}`],
        expect.stringMatching(/timeStampToken[\s\S]*Clock/),
      ]);
    });

    test.each([
      ["for another request", (query) => query.fill(0, 30, 40)],
      ["refused the request", () => "nonsense"],
    ])("fails if the answer says: %s", async (message, change) => {
      const { host, url } = await startServer(change);
      const { exitCode, error, exists } = await sign(form, "ec.p12", "--timestamp", url, "--allow-net", host);
      expect([exitCode, error.message, exists("out.pdf")]).toEqual([3, expect.stringContaining(message), false]);
    });
  });
});
