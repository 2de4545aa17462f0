import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../types/compilers.js";

const pageAt = (path: string) => ({
  path,
  text: readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n"),
});

const pagesIn = (folder: string) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => pageAt(`${folder}/${name}`));

/** The manual, with each page's path from the project's root. */
export const PAGES = [pageAt("README.md"), ...pagesIn("docs")];

/** The generated pages. Their examples are tested in the doc comments that they come from. */
export const REFERENCE_PAGES = pagesIn("docs/reference");

export const FENCED_BLOCK = /^```(\w*)\n([^]*?)^```$/gm;
