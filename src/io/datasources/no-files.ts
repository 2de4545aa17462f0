// What stands for files.ts in a browser.

import { unsupported } from "../../common/errors/spark-error.js";

export function refuseFiles(): never {
  throw unsupported("Using files outside Node", "Load the rows with createDataFrame.");
}

export { refuseFiles as readFiles, refuseFiles as writeFiles };
