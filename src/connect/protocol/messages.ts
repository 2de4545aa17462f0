import { EXPRESSION_MESSAGES } from "./expression-messages.js";
import type { ENUMS, MessageSpec, Scalars } from "./fields.js";
import { RELATION_MESSAGES } from "./relation-messages.js";
import { SERVICE_MESSAGES } from "./service-messages.js";
import { TABLE_MESSAGES } from "./table-messages.js";

export const MESSAGES = {
  ...EXPRESSION_MESSAGES,
  ...RELATION_MESSAGES,
  ...SERVICE_MESSAGES,
  ...TABLE_MESSAGES,
} satisfies Record<string, MessageSpec>;

type Messages = typeof MESSAGES;
export type MessageName = keyof Messages;

export type Enum<Name extends keyof typeof ENUMS> = keyof (typeof ENUMS)[Name];

type ValueOf<Type> =
  Type extends keyof Scalars ? Scalars[Type]
  : Type extends keyof typeof ENUMS ? Enum<Type>
  : Type extends MessageName ? Message<Type>
  : never;

type FieldOf<Spec> =
  Spec extends readonly [number, infer Type, "repeated"] ? readonly ValueOf<Type>[]
  : Spec extends readonly [number, infer Type] ? ValueOf<Type>
  : never;

/** A message as a plain object. A field that is left out is not sent. */
export type Message<Name extends MessageName> = {
  readonly [Field in keyof Messages[Name]]?: FieldOf<Messages[Name][Field]>;
};

export const SERVICE = "spark.connect.SparkConnectService";

/** The request and the response of each method. */
export const METHODS = {
  AnalyzePlan: ["AnalyzePlanRequest", "AnalyzePlanResponse"],
  Config: ["ConfigRequest", "ConfigResponse"],
  ExecutePlan: ["ExecutePlanRequest", "ExecutePlanResponse"],
  ReattachExecute: ["ReattachExecuteRequest", "ExecutePlanResponse"],
  ReleaseExecute: ["ReleaseExecuteRequest", "Empty"],
  Interrupt: ["InterruptRequest", "InterruptResponse"],
  AddArtifacts: ["AddArtifactsRequest", "AddArtifactsResponse"],
  ReleaseSession: ["ReleaseSessionRequest", "Empty"],
  FetchErrorDetails: ["ErrorDetailsRequest", "ErrorDetailsResponse"],
} as const satisfies Record<string, readonly [MessageName, MessageName]>;

export type Method = keyof typeof METHODS;
export type RequestOf<Name extends Method> = Message<(typeof METHODS)[Name][0]>;
export type ResponseOf<Name extends Method> = Message<(typeof METHODS)[Name][1]>;
