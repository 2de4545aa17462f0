// A library that exports each function and each member by itself, so that the compiler must be
// able to name every type in their signatures.

import * as F from "flintframe";

declare function membersOf<T>(owner: T): { [Name in keyof T & string]: T[Name] };

const session = F.createSession();
const frame = session.range(1);

export const { upper, first } = F;
export const functions = membersOf(F);
export const ofSession = membersOf(session);
export const ofUdfs = membersOf(session.udf);
export const ofReader = membersOf(session.read);
export const ofFrame = membersOf(frame);
export const ofSchema = membersOf(frame.schema);
export const ofWriter = membersOf(frame.write);
export const ofGroups = membersOf(frame.groupBy("id"));
export const ofColumn = membersOf(F.col("id"));
export const ofWindow = membersOf(F.Window);

export const firstTen = <Row extends object>(rows: Row[]) => F.createDataFrame(rows).limit(10);
export const isMissing = <T,>(column: F.Column<T>) => column.isNull();
export const named = <Name extends string>(name: Name) => F.upper(F.col(name));
