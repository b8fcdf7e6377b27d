// The bill of materials (CycloneDX 1.5), by which scanners find the packages inside the bundles.
import { type Manifest, manifestOf, writeDistFile } from "./project.ts";

/** It has no date and no serial number, so that equal builds give equal files. */
export function writeBillOfMaterials(packageFolders: readonly string[]): void {
  const bundled = new Map(packageFolders.map(manifestOf).map((manifest) => [packageUrl(manifest), manifest]));
  const sorted = [...bundled].sort(([a], [b]) => (a < b ? -1 : 1));
  const own = manifestOf(".");
  const bom = {
    $schema: "http://cyclonedx.org/schema/bom-1.5.schema.json",
    bomFormat: "CycloneDX",
    specVersion: "1.5",
    version: 1,
    metadata: { component: componentOf(own, "application") },
    components: sorted.map(([, manifest]) => componentOf(manifest, "library")),
    dependencies: [{ ref: packageUrl(own), dependsOn: sorted.map(([url]) => url) }],
  };
  writeDistFile("bom.cdx.json", `${JSON.stringify(bom, undefined, 2)}\n`);
}

function componentOf(manifest: Manifest, type: "application" | "library"): object {
  const { name, version, license, description } = manifest;
  const [bareName, group] = name.split("/").reverse();
  const purl = packageUrl(manifest);
  const licenses = license ? [{ expression: license }] : undefined;
  return { type, "bom-ref": purl, group, name: bareName, version, description, licenses, purl };
}

function packageUrl({ name, version }: Manifest): string {
  return `pkg:npm/${name.replace("@", "%40")}@${encodeURIComponent(version)}`;
}
