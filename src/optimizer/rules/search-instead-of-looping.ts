// A join that compares its sides searches the sorted right side. One on an OR of keys hashes each key.
//
//   NestedLoopJoin [a.t BETWEEN b.low AND b.high]   =>   RangeJoin [a.t BETWEEN b.low AND b.high]
//   NestedLoopJoin [a.x = b.x OR a.y = b.y]         =>   AnyKeyHashJoin [a.x = b.x OR a.y = b.y]

import { match } from "ts-pattern";
import { testsPairs } from "../../plan/join-sides.js";
import { transformUp } from "../../plan/transform.js";
import { joinSearchOf } from "../join-searches.js";
import { edit, type Rule } from "../rule.js";

export const searchInsteadOfLooping: Rule = {
  name: "searchInsteadOfLooping",
  appliesTo: ({ operators }) => operators.some(testsPairs),
  apply: (root, { speculation }) =>
    transformUp(root, (plan) =>
      match(plan)
        .with({ kind: "join" }, (join) =>
          edit(join, (draft) => {
            const search = joinSearchOf(join, (conjunct) => speculation.mayRunEarly(conjunct));
            if (search) draft.search = search;
          }),
        )
        .otherwise(() => plan),
    ),
};
