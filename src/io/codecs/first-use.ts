/** Puts off building a function until its first call. Spark reports bad options no sooner. */
export function onFirstUse<Input, Output>(
  build: () => (input: Input) => Output,
): (input: Input) => Output {
  let built: ((input: Input) => Output) | undefined;
  return (input) => (built ??= build())(input);
}
