// What is done to a run's PDFs once it has succeeded: a password, a signature, or pictures in their place.
import type { Environment } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import type { Protection, Sealing } from "../../core/pdf-settings.ts";
import { type Draft, openDraft } from "../../edit/draft.ts";
import { pagesIn } from "../../edit/pages/ranges.ts";
import { picturesOf } from "../../edit/pdfium/viewer.ts";
import { protect } from "../../edit/protect.ts";
import { bytesOfDraft } from "../../edit/save.ts";
import { prepareSignature } from "../../edit/signing/prepare.ts";
import { explainFaults } from "../../pdf/open.ts";
import type { JobBudget } from "../budget.ts";
import { type Outputs, STANDARD_OUTPUT, type WrittenPdf } from "../files/outputs.ts";
import type { JobRequest } from "../request.ts";
import { numberedNames } from "./names.ts";
import type { PdfRequest } from "./request.ts";
import { readSource } from "./sources.ts";
import { timeStampServer } from "./time-stamp.ts";

export async function sealOutputs(
  request: JobRequest,
  outputs: Outputs,
  environment: Environment & { readonly budget: JobBudget },
): Promise<void> {
  const { protection, signing, pictures } = request.pdf ?? {};
  const { budget } = environment;
  const signatures = signing && (await import("../../edit/signing/complete.ts"));
  const signer =
    signing?.key && signatures?.signerOfFile(readSource(signing.key, request.cwd, budget), signing.key.password);
  const certificates =
    signer?.certificates ?? signing?.certificates?.flatMap((bytes) => signatures?.certificatesIn(bytes) ?? []) ?? [];
  const server = timeStampServer(request, budget);
  for (const pdf of outputs.pdfs()) {
    const { sealing = {}, path } = pdf;
    const name = sealing.name ?? pdf.name;
    const step = <Result>(task: () => Result): Result => budget.enforce(() => explainFaults(name, task));
    if (pdf.isMain && pictures) {
      step(() =>
        writePictures(openDraft({ name, bytes: pdf.bytes() }, environment, sealing.password), pdf, pictures, outputs),
      );
      continue;
    }
    if (!(protection ?? sealing.protection ?? signing)) continue;
    const bytes = step(() => {
      const draft = openDraft({ name, bytes: pdf.bytes() }, environment, sealing.password);
      const wanted = protectionFor(draft, protection, sealing);
      if (wanted) protect(draft, wanted);
      if (!signing) return wanted && bytesOfDraft(draft);
      return prepareSignature(
        draft,
        { ...sealing.signature, ...signing.options },
        { certificates, hasTimeStamp: server !== undefined },
      );
    });
    if (!bytes) continue;
    if (signer) await signatures?.completeSignature(bytes, signer, server);
    writeWhole(outputs, path, bytes, pdf.pages);
  }
}

/** The run has the last word. A file that it has only opened with its password keeps the protection that it has. */
function protectionFor(
  { lock }: Draft,
  run: Protection | undefined,
  { protection: own }: Sealing,
): Protection | undefined {
  if (own) return { ...own, ...run };
  const given = Object.values(run ?? {});
  return given.length === 1 && given[0] === lock?.password ? undefined : run;
}

export function writeWhole(
  outputs: Outputs,
  path: string,
  bytes: Uint8Array,
  pages: number | undefined,
  sealing?: Sealing,
): void {
  const file = Object.assign(outputs.createChosen(path, pages === undefined ? "other" : "pdf"), { sealing });
  file.write(bytes);
  for (let page = 0; page < (pages ?? 0); page++) file.countPage?.();
  file.commit();
}

function writePictures(
  draft: Draft,
  { path }: WrittenPdf,
  { pages, dpi }: NonNullable<PdfRequest["pictures"]>,
  outputs: Outputs,
): void {
  const numbers = [...new Set(pagesIn(pages, draft))].map((page) => page + 1);
  if (numbers.length > 1 && path === STANDARD_OUTPUT) {
    throw new BagError("usage", `Standard output takes one picture, not ${numbers.length}`, {
      hint: "Choose a page with --pages.",
    });
  }
  const isSingle = numbers.length === 1 && !path.includes("{#}");
  const names = isSingle
    ? [path]
    : numberedNames(
        path,
        numbers.map((number) => ({ number })),
      );
  outputs.remove(path);
  let index = 0;
  for (const { png } of picturesOf(draft, numbers, dpi)) writeWhole(outputs, names[index++], png, 1);
}
