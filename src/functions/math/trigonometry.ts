import { DOUBLE } from "../../data/schema/types.js";
import { scalar } from "../kit/declare.js";
import { double } from "../kit/parameters.js";
import { ofDouble } from "./of-double.js";

/** The number π. */
export const pi = scalar("pi", { takes: [], gives: DOUBLE, text: "PI", run: () => Math.PI });

/** The sine of an angle in radians. */
export const sin = scalar("sin", ofDouble("SIN", Math.sin));

/** The cosine of an angle in radians. */
export const cos = scalar("cos", ofDouble("COS", Math.cos));

/** The tangent of an angle in radians. */
export const tan = scalar("tan", ofDouble("TAN", Math.tan));

/** The cotangent of an angle in radians. */
export const cot = scalar(
  "cot",
  ofDouble("COT", (angle) => 1 / Math.tan(angle)),
);

/** The secant of an angle in radians. */
export const sec = scalar(
  "sec",
  ofDouble("SEC", (angle) => 1 / Math.cos(angle)),
);

/** The cosecant of an angle in radians. */
export const csc = scalar(
  "csc",
  ofDouble("CSC", (angle) => 1 / Math.sin(angle)),
);

/** The angle in radians that has this sine, or NaN outside -1 to 1. */
export const asin = scalar("asin", ofDouble("ASIN", Math.asin));

/** The angle in radians that has this cosine, or NaN outside -1 to 1. */
export const acos = scalar("acos", ofDouble("ACOS", Math.acos));

/** The angle in radians that has this tangent. */
export const atan = scalar("atan", ofDouble("ATAN", Math.atan));

/** The hyperbolic sine. */
export const sinh = scalar("sinh", ofDouble("SINH", Math.sinh));

/** The hyperbolic cosine. */
export const cosh = scalar("cosh", ofDouble("COSH", Math.cosh));

/** The hyperbolic tangent. */
export const tanh = scalar("tanh", ofDouble("TANH", Math.tanh));

/** The inverse of `sinh`. */
export const asinh = scalar("asinh", ofDouble("ASINH", Math.asinh));

/** The inverse of `cosh`, or NaN below 1. */
export const acosh = scalar("acosh", ofDouble("ACOSH", Math.acosh));

/** The inverse of `tanh`, or NaN outside -1 to 1. */
export const atanh = scalar("atanh", ofDouble("ATANH", Math.atanh));

/** An angle in radians as degrees. */
export const degrees = scalar(
  "degrees",
  ofDouble("DEGREES", (angle) => angle * (180 / Math.PI)),
);

/** An angle in degrees as radians. */
export const radians = scalar(
  "radians",
  ofDouble("RADIANS", (angle) => angle * (Math.PI / 180)),
);

/** An older name of `degrees`. */
export const toDegrees = degrees;

/** An older name of `radians`. */
export const toRadians = radians;

/** The angle in radians of the point with this y and then this x. */
export const atan2 = scalar("atan2", {
  takes: [double, double],
  gives: DOUBLE,
  text: "ATAN2",
  // Adding 0 turns -0.0 into 0.0, which Spark does not tell apart here.
  run: (y, x) => Math.atan2(y + 0, x + 0),
});

/** The distance of a point from the origin, with no overflow on the way. */
export const hypot = scalar("hypot", {
  takes: [double, double],
  gives: DOUBLE,
  text: "HYPOT",
  run(x, y) {
    // Math.hypot scales its arguments, which can miss a whole result such as that of 20 and 99.
    const direct = Math.sqrt(x * x + y * y);
    return direct > 1e-140 && direct < Infinity ? direct : Math.hypot(x, y);
  },
});
