// Lets a query ask whether its result fits in the heap. The code that measures the heap comes with
// the first read, since files are what can be far larger than the program that names them.

/** Throws a limit's error where so many bytes do not fit. */
type RoomCheck = (bytes: number, subject: string) => void;

let check: RoomCheck | undefined;

export function setRoomCheck(next: RoomCheck): void {
  check = next;
}

export function checkHeapRoom(bytes: number, subject: string): void {
  check?.(bytes, subject);
}
