// What SQL that only Spark can parse may do to a session, as far as its words tell.

const COMMENTS = /--.*|\/\*[^]*?\*\//g;
/** Such a comment ends later than `COMMENTS` finds, so its text may pass for the first word. */
const NESTED_COMMENT = /\/\*(?:(?!\*\/)[^])*?\/\*/;
const QUERY = /^[\s(]*(SELECT|WITH|VALUES|FROM|TABLE)\b/i;
const CHANGES_DATA = /\b(INSERT|UPDATE|DELETE|MERGE)\b/i;
const DEFINITION = /^(CREATE|DROP|ALTER|CACHE)\b/i;
const TARGET = /\b(?:VIEW|TABLE)\s+(?:IF\s+(?:NOT\s+)?EXISTS\s+)?((?:`[^`]*`|[^\s`(;])+)/i;
const NAME_PART = /`((?:[^`]|``)*)`|[^.`]+/g;

interface SqlEffects {
  /** A query changes nothing, so it can wait for an action, and be sent twice. */
  readonly isQuery: boolean;
  readonly declaresVariable: boolean;
  readonly setsConfig: boolean;
  /** The last name of the view or table that is made, changed or dropped. */
  readonly target?: string;
}

function targetOf(words: string): string | undefined {
  if (!DEFINITION.test(words)) return undefined;
  const name = TARGET.exec(words)?.[1] ?? "";
  // `session.v` is the temporary view `v`.
  const [part, inBackticks] = [...name.matchAll(NAME_PART)].at(-1) ?? [];
  return inBackticks?.replaceAll("``", "`") ?? part;
}

export function effectsOf(text: string): SqlEffects {
  const words = text.replace(COMMENTS, " ").trim();
  return {
    // The whole text is searched, since what looks like a comment may start inside a string.
    isQuery: QUERY.test(words) && !CHANGES_DATA.test(text) && !NESTED_COMMENT.test(text),
    declaresVariable: /^DECLARE\b/i.test(words),
    setsConfig: /^(SET|RESET)\b/i.test(words),
    target: targetOf(words),
  };
}
