import { DOUBLE } from "../../data/schema/types.js";
import { scalar } from "../kit/declare.js";
import { double } from "../kit/parameters.js";
import { ofDouble } from "./of-double.js";

/**
 * The number π.
 *
 * @example
 * const df = createDataFrame([{ diameter: 10 }]);
 * df.select(col("diameter").multiply(pi()).as("around")); // [{ around: 31.415… }]
 */
export const pi = scalar("pi", { takes: [], gives: DOUBLE, text: "PI", run: () => Math.PI });

/**
 * The sine of an angle in radians.
 *
 * @example
 * const df = createDataFrame([{ angle: 0.5 }]);
 * df.select(sin("angle").as("rise")); // [{ rise: 0.479… }]
 */
export const sin = scalar("sin", ofDouble("SIN", Math.sin));

/**
 * The cosine of an angle in radians.
 *
 * @example
 * const df = createDataFrame([{ angle: 0.5 }]);
 * df.select(cos("angle").as("run")); // [{ run: 0.877… }]
 */
export const cos = scalar("cos", ofDouble("COS", Math.cos));

/**
 * The tangent of an angle in radians.
 *
 * @example
 * const df = createDataFrame([{ angle: 0.5 }]);
 * df.select(tan("angle").as("slope")); // [{ slope: 0.546… }]
 */
export const tan = scalar("tan", ofDouble("TAN", Math.tan));

/**
 * The cotangent of an angle in radians.
 *
 * @example
 * const df = createDataFrame([{ angle: 0.5 }]);
 * df.select(cot("angle").as("runPerRise")); // [{ runPerRise: 1.830… }]
 */
export const cot = scalar(
  "cot",
  ofDouble("COT", (angle) => 1 / Math.tan(angle)),
);

/**
 * The secant of an angle in radians.
 *
 * @example
 * const df = createDataFrame([{ angle: 0.5 }]);
 * df.select(sec("angle").as("rampPerRun")); // [{ rampPerRun: 1.139… }]
 */
export const sec = scalar(
  "sec",
  ofDouble("SEC", (angle) => 1 / Math.cos(angle)),
);

/**
 * The cosecant of an angle in radians.
 *
 * @example
 * const df = createDataFrame([{ angle: 0.5 }]);
 * df.select(csc("angle").as("rampPerRise")); // [{ rampPerRise: 2.085… }]
 */
export const csc = scalar(
  "csc",
  ofDouble("CSC", (angle) => 1 / Math.sin(angle)),
);

/**
 * The angle in radians that has this sine, or NaN outside -1 to 1.
 *
 * @example
 * const df = createDataFrame([{ rise: 0.6 }]);
 * df.select(asin("rise").as("angle")); // [{ angle: 0.643… }]
 */
export const asin = scalar("asin", ofDouble("ASIN", Math.asin));

/**
 * The angle in radians that has this cosine, or NaN outside -1 to 1.
 *
 * @example
 * const df = createDataFrame([{ run: 0.6 }]);
 * df.select(acos("run").as("angle")); // [{ angle: 0.927… }]
 */
export const acos = scalar("acos", ofDouble("ACOS", Math.acos));

/**
 * The angle in radians that has this tangent.
 *
 * @example
 * const df = createDataFrame([{ slope: 0.1 }]);
 * df.select(atan("slope").as("angle")); // [{ angle: 0.0996… }]
 */
export const atan = scalar("atan", ofDouble("ATAN", Math.atan));

/**
 * The hyperbolic sine.
 *
 * @example
 * const df = createDataFrame([{ x: 2 }]);
 * df.select(sinh("x").as("y")); // [{ y: 3.626… }]
 */
export const sinh = scalar("sinh", ofDouble("SINH", Math.sinh));

/**
 * The hyperbolic cosine.
 *
 * @example
 * const df = createDataFrame([{ x: 2 }]);
 * df.select(cosh("x").as("y")); // [{ y: 3.762… }]
 */
export const cosh = scalar("cosh", ofDouble("COSH", Math.cosh));

/**
 * The hyperbolic tangent.
 *
 * @example
 * const df = createDataFrame([{ x: 2 }]);
 * df.select(tanh("x").as("y")); // [{ y: 0.964… }]
 */
export const tanh = scalar("tanh", ofDouble("TANH", Math.tanh));

/**
 * The inverse of `sinh`.
 *
 * @example
 * const df = createDataFrame([{ y: 2 }]);
 * df.select(asinh("y").as("x")); // [{ x: 1.443… }]
 */
export const asinh = scalar("asinh", ofDouble("ASINH", Math.asinh));

/**
 * The inverse of `cosh`, or NaN below 1.
 *
 * @example
 * const df = createDataFrame([{ y: 2 }]);
 * df.select(acosh("y").as("x")); // [{ x: 1.316… }]
 */
export const acosh = scalar("acosh", ofDouble("ACOSH", Math.acosh));

/**
 * The inverse of `tanh`, or NaN outside -1 to 1.
 *
 * @example
 * const df = createDataFrame([{ y: 0.5 }]);
 * df.select(atanh("y").as("x")); // [{ x: 0.549… }]
 */
export const atanh = scalar("atanh", ofDouble("ATANH", Math.atanh));

/**
 * An angle in radians as degrees.
 *
 * @example
 * const df = createDataFrame([{ turn: Math.PI / 2 }]);
 * df.select(degrees("turn").as("angle")); // [{ angle: 90 }]
 */
export const degrees = scalar(
  "degrees",
  ofDouble("DEGREES", (angle) => angle * (180 / Math.PI)),
);

/**
 * An angle in degrees as radians.
 *
 * @example
 * const df = createDataFrame([{ angle: 90 }]);
 * df.select(radians("angle").as("turn")); // [{ turn: 1.570… }]
 */
export const radians = scalar(
  "radians",
  ofDouble("RADIANS", (angle) => angle * (Math.PI / 180)),
);

/**
 * Converts an angle from radians to degrees. An older name of `degrees`.
 *
 * @example
 * const df = createDataFrame([{ turn: Math.PI / 2 }]);
 * df.select(toDegrees("turn").as("angle")); // [{ angle: 90 }]
 */
export const toDegrees = degrees;

/**
 * Converts an angle from degrees to radians. An older name of `radians`.
 *
 * @example
 * const df = createDataFrame([{ angle: 90 }]);
 * df.select(toRadians("angle").as("turn")); // [{ turn: 1.570… }]
 */
export const toRadians = radians;

/**
 * The angle in radians from the x axis to a point. It takes y first, and then x.
 *
 * @example
 * const df = createDataFrame([{ north: 5, east: 5 }]);
 * df.select(degrees(atan2("north", "east")).as("angle")); // [{ angle: 45 }]
 */
export const atan2 = scalar("atan2", {
  takes: [double, double],
  gives: DOUBLE,
  text: "ATAN2",
  // Adding 0 turns -0.0 into 0.0, which Spark does not tell apart here.
  run: (y, x) => Math.atan2(y + 0, x + 0),
});

/**
 * The square root of a² + b², computed so that the squares cannot overflow.
 *
 * @example
 * const df = createDataFrame([{ north: 6, east: 8 }]);
 * df.select(hypot("north", "east").as("distance")); // [{ distance: 10 }]
 */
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
