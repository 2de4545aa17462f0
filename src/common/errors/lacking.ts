import { unsupported } from "./spark-error.js";

/** For each way out, the members that it serves, with spaces between their names. */
export type Lacking = readonly (readonly [names: string, wayOut: string])[];

/** The compiler does not know these members, and JS gets a clear refusal in place of `undefined`. */
export function refuseLacking<Owner extends object>(
  owner: Owner,
  ownerName: string,
  lacking: Lacking,
): Owner {
  for (const [names, wayOut] of lacking) {
    for (const name of names.split(/\s+/)) {
      if (name in owner) continue;
      Object.defineProperty(owner, name, {
        configurable: true,
        get() {
          throw unsupported(`${ownerName}.${name}`, wayOut);
        },
      });
    }
  }
  return owner;
}
