// The session that a frame belongs to, and the one that `SparkSession` finds.

import type { Backend } from "./backend.js";
import type { Session } from "./session.js";

const sessions = new WeakMap<Backend, Session>();

/** The older one comes back when the newer is stopped. No more are kept, so that they can be freed. */
let recent: readonly Session[] = [];

export function noteSession(backend: Backend, session: Session): void {
  sessions.set(backend, session);
}

export function sessionOf(backend: Backend): Session {
  return sessions.get(backend) as Session;
}

export function activate(session: Session): Session {
  recent = [...recent.slice(-1), session];
  return session;
}

export function deactivate(session: Session): void {
  recent = recent.filter((other) => other !== session);
}

export function activeSession(): Session | undefined {
  return recent.at(-1);
}
