import { NEWEST, pythonOf } from "./installing.js";

/** A Python that has PySpark: the one that server.js installs, unless another is named. */
export const PYTHON: string = process.env.PYSPARK_PYTHON ?? pythonOf(NEWEST);
