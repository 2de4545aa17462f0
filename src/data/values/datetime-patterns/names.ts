// The English words that patterns write and read.

// prettier-ignore
export const MONTH_NAMES = [
  "January", "February", "March", "April", "May", "June",
  "July", "August", "September", "October", "November", "December",
];

// prettier-ignore
export const WEEKDAY_NAMES = [
  "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday",
];

export function shortName(name: string): string {
  return name.slice(0, 3);
}

/** The words for a run of letters, in the order of the field's values. None if it is a number. */
export function namesFor(letter: string, count: number): readonly string[] | undefined {
  const isFull = count === 4;
  switch (letter) {
    case "G":
      return isFull ? ["Before Christ", "Anno Domini"] : ["BC", "AD"];
    case "a":
      return ["AM", "PM"];
    case "E":
      return isFull ? WEEKDAY_NAMES : WEEKDAY_NAMES.map(shortName);
    case "M":
    case "L":
      if (count < 3) return undefined;
      return isFull ? MONTH_NAMES : MONTH_NAMES.map(shortName);
    case "Q":
    case "q":
      if (count < 3) return undefined;
      return ["1st", "2nd", "3rd", "4th"].map((rank, i) =>
        isFull ? `${rank} quarter` : `Q${i + 1}`,
      );
    default:
      return undefined;
  }
}

/** The value of the field that its first word stands for. */
export function firstValue(letter: string): number {
  return "MLQq".includes(letter) ? 1 : 0;
}
