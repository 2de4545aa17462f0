/** Something that did not stop an action, but that its caller should know. */
export interface SparkWarning {
  /** Starts with `FLINTFRAME_`, and stays the same where the message is reworded. */
  readonly condition: string;
  /** What happened, in words. */
  readonly message: string;
}

export type WarningHandler = (warning: SparkWarning) => void;

export function printWarning({ condition, message }: SparkWarning): void {
  console.warn(`[${condition}] ${message}`);
}
