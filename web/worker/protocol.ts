// What passes between a page and its worker. The worker says once that it is ready, and then replies to each message.

/** A worker's jobs are described by an interface with a method for each, from its request to its answer. */
export type RequestOf<Jobs, Name extends keyof Jobs> = Jobs[Name] extends (request: infer Request) => unknown
  ? Request
  : never;

export type AnswerOf<Jobs, Name extends keyof Jobs> = Jobs[Name] extends (request: never) => infer Answer
  ? Answer
  : never;

/** A request's own fields, and the name of its job. */
export interface Message {
  job: PropertyKey;
}

export type Reply = { answer: unknown } | { error: string };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
