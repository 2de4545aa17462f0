// A checkpoint is a command that runs in its turn. Its frame reads the rows that the server then holds.

import { resolvedFrame } from "../analyzer/analyze.js";
import type { CheckpointRequest } from "../api/steps/checkpoints.js";
import type { Plan } from "../plan/plan.js";
import { schemaOf } from "../plan/resolved-plan.js";
import { namedRelation } from "./encode/plans.js";
import type { Message } from "./protocol/messages.js";
import type { Server } from "./server.js";
import type { SessionState } from "./session-state.js";
import { untilDone } from "./transport/channel.js";

type Relation = Message<"Relation">;

/** The server lets go of the rows when no frame here can read them any more. */
const releases = new FinalizationRegistry((release: () => void) => release());

/** A failure is dropped: the rows go when the session ends. */
function releasing(
  server: Server,
  { cached_remote_relation: relation }: Relation,
  signal: AbortSignal,
): () => void {
  const command = { remove_cached_remote_relation_command: { relation } };
  return () => {
    if (!signal.aborted) server.command(() => command, { signal }).catch(() => undefined);
  };
}

/** `ending` aborts when the session stops. */
export function checkpointOn(
  server: Server,
  state: SessionState,
  plan: Plan,
  { isLocal: local, eager }: CheckpointRequest,
  ending: AbortSignal,
): Plan {
  let outcome: () => Relation;
  const stored = server.source("a cluster's checkpoint", () => outcome());
  const takeSchema = (): void => {
    const output = resolvedFrame(plan)?.output;
    if (output && !resolvedFrame(stored)) state.analysis.assume(stored, schemaOf(output));
  };
  const tags = [...state.tags];
  takeSchema();
  state.queue.add(async () => {
    try {
      const signal = untilDone();
      await state.analysis.settleIfPossible(plan, (part) => server.schemaOf(part, signal));
      takeSchema();
      const relation = await server.command(
        (encoder) => ({
          checkpoint_command: { relation: namedRelation(encoder, plan), local, eager },
        }),
        { signal, tags },
      );
      outcome = () => relation;
      releases.register(stored, releasing(server, relation, ending));
    } catch (error) {
      outcome = () => {
        throw error;
      };
      throw error;
    }
  });
  return stored;
}
