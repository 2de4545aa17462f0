import { checkNotAborted } from "../common/errors/abort.js";

/**
 * Calls such as `conf.set` and `createOrReplaceTempView` return at once, so the server does them in
 * turn behind the scenes. Each action first waits for them, and the first to wait reports a failure.
 */
export class CommandQueue {
  #last: Promise<void> = Promise.resolve();
  #failure?: { readonly error: unknown };

  add(command: () => Promise<void>): void {
    this.#last = this.#last.then(command).catch((error: unknown) => {
      this.#failure ??= { error };
    });
  }

  /** For a command that changes data: it must not run after one whose failure nobody has seen. */
  checkNoFailure(): void {
    if (this.#failure) throw this.#failure.error;
  }

  async finished(signal?: AbortSignal): Promise<void> {
    checkNotAborted(signal);
    let wake = (): void => undefined;
    await new Promise<void>((resolve) => {
      wake = resolve;
      signal?.addEventListener("abort", wake);
      void this.#last.then(resolve);
    });
    signal?.removeEventListener("abort", wake);
    checkNotAborted(signal);
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure.error;
  }
}
