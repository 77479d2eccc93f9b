// The worker's side of the protocol.

import { type AnswerOf, type Message, messageOf, type Reply, type RequestOf } from "./protocol.js";

export type Handlers<Jobs> = {
  [Name in keyof Jobs]: (request: RequestOf<Jobs, Name>) => AnswerOf<Jobs, Name> | Promise<AnswerOf<Jobs, Name>>;
};

/** Answers the page's requests, for as long as this worker lives. */
export function serve<Jobs>(handlers: Handlers<Jobs>): void {
  const send = (reply: Reply) => self.postMessage(reply);
  // Sending may throw. A rejection raises no `error` event, so without a reply the page would wait for ever.
  self.onmessage = ({ data }) =>
    handle(handlers, data)
      .then(send)
      .catch((error) => send({ error: messageOf(error) }));
  self.onmessageerror = () => send({ error: "A request could not be read." });
  self.postMessage("ready");
}

export async function handle<Jobs>(handlers: Handlers<Jobs>, message: Message): Promise<Reply> {
  const name = message.job as keyof Jobs;
  try {
    return { answer: await handlers[name](message as RequestOf<Jobs, keyof Jobs>) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
