// A build plugin that ships the licence of each library whose code is bundled into dist/.

import { readFileSync } from "node:fs";

export const LICENCES_FILE = "bundled-licences.txt";

const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;

function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const licence = readFileSync(`${folder}/LICENSE`, "utf8");
  return `== ${name} ${version}\n\n${licence}`;
}

export const bundledLicences = {
  name: "bundled-licences",
  generateBundle(_, bundle) {
    const folders = Object.values(bundle)
      .filter(({ fileName }) => fileName.endsWith(".js"))
      .flatMap(({ moduleIds = [] }) => moduleIds)
      .flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll("\\", "/")) ?? []);
    if (folders.length === 0) return;
    const source = [...new Set(folders)].map(noticeOf).sort().join("\n");
    this.emitFile({ type: "asset", fileName: LICENCES_FILE, source });
  },
};
