// Central moments by the one-pass updates of Welford and Pébay. The terms are grouped as Spark groups
// them, so that doubles round alike.

import type { AggregateFunction } from "../../plan/roles.js";

/** `m2` is the sum of the squared distances from the mean, `m3` of their cubes, and so on. */
export interface Moments {
  count: number;
  mean: number;
  m2: number;
  m3: number;
  m4: number;
}

function noMoments(): Moments {
  return { count: 0, mean: 0, m2: 0, m3: 0, m4: 0 };
}

function addToMoments(moments: Moments, value: number): Moments {
  const gap = value - moments.mean;
  const step = gap / ++moments.count;
  const gapSquared = gap * gap;
  const stepSquared = step * step;
  moments.mean += step;
  moments.m2 += gap * (gap - step);
  moments.m3 = moments.m3 - 3 * step * moments.m2 + gap * (gapSquared - stepSquared);
  moments.m4 =
    moments.m4 -
    4 * step * moments.m3 -
    6 * stepSquared * moments.m2 +
    gap * (gap * gapSquared - step * stepSquared);
  return moments;
}

function mergeMoments(a: Moments, b: Moments): Moments {
  if (a.count === 0 || b.count === 0) return { ...(a.count === 0 ? b : a) };
  const [n, m] = [a.count, b.count];
  const gap = b.mean - a.mean;
  const step = gap / (n + m);
  const between = gap * step * n * m;
  return {
    count: n + m,
    mean: a.mean + step * m,
    m2: a.m2 + b.m2 + between,
    m3: a.m3 + b.m3 + between * step * (n - m) + 3 * step * (n * b.m2 - m * a.m2),
    m4:
      a.m4 +
      b.m4 +
      between * step * step * (n * n - n * m + m * m) +
      6 * step * step * (n * n * b.m2 + m * m * a.m2) +
      4 * step * (n * b.m3 - m * a.m3),
  };
}

/** `measure` is only asked where there is a value. */
export function ofMoments(
  measure: (moments: Moments) => number | null,
): AggregateFunction<Moments> {
  return {
    start: noMoments,
    add: addToMoments,
    merge: mergeMoments,
    result: (moments) => (moments.count === 0 ? null : measure(moments)),
  };
}

/** `xy` is the sum of the products of both distances from their means, and `xx` and `yy` likewise. */
export interface CoMoments {
  count: number;
  meanX: number;
  meanY: number;
  xx: number;
  xy: number;
  yy: number;
}

function noPairs(): CoMoments {
  return { count: 0, meanX: 0, meanY: 0, xx: 0, xy: 0, yy: 0 };
}

function addPair(pairs: CoMoments, x: number, y: number): CoMoments {
  const gapX = x - pairs.meanX;
  const gapY = y - pairs.meanY;
  pairs.count++;
  pairs.meanX += gapX / pairs.count;
  pairs.meanY += gapY / pairs.count;
  pairs.xx += gapX * (x - pairs.meanX);
  pairs.xy += gapX * (y - pairs.meanY);
  pairs.yy += gapY * (y - pairs.meanY);
  return pairs;
}

function mergePairs(a: CoMoments, b: CoMoments): CoMoments {
  if (a.count === 0 || b.count === 0) return { ...(a.count === 0 ? b : a) };
  const count = a.count + b.count;
  const gapX = b.meanX - a.meanX;
  const gapY = b.meanY - a.meanY;
  const weight = (a.count * b.count) / count;
  return {
    count,
    meanX: a.meanX + (gapX / count) * b.count,
    meanY: a.meanY + (gapY / count) * b.count,
    xx: a.xx + b.xx + gapX * gapX * weight,
    xy: a.xy + b.xy + gapX * gapY * weight,
    yy: a.yy + b.yy + gapY * gapY * weight,
  };
}

/** `measure` is only asked where there is a pair. */
export function ofPairs(
  measure: (pairs: CoMoments) => number | null,
): AggregateFunction<CoMoments> {
  return {
    start: noPairs,
    add: addPair,
    merge: mergePairs,
    result: (pairs) => (pairs.count === 0 ? null : measure(pairs)),
  };
}

interface Line {
  readonly pairs: CoMoments;
  readonly x: Moments;
}

/** For a fitted line Spark takes the spread of x from its own moments, which round differently. */
export function ofLine(
  measure: (slope: number, pairs: CoMoments) => number,
): AggregateFunction<Line> {
  return {
    start: () => ({ pairs: noPairs(), x: noMoments() }),
    add(line, y: number, x: number) {
      addPair(line.pairs, x, y);
      addToMoments(line.x, x);
      return line;
    },
    merge: (a, b) => ({ pairs: mergePairs(a.pairs, b.pairs), x: mergeMoments(a.x, b.x) }),
    result: ({ pairs, x }) => (x.m2 === 0 ? null : measure(pairs.xy / x.m2, pairs)),
  };
}
