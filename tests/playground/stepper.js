import { explain } from "exprlab";
import { onTestFinished, vi } from "vitest";
import { stepsOfWindow } from "../../web/playground/engine/window-steps.ts";
import { RECORDING_OPTIONS, recordingOf } from "../../web/views/debugger/recording.ts";
import { Stepper } from "../../web/views/debugger/stepper.ts";

/** A stepper on the real engine, without a worker between them. `fetched` lists the windows that it has asked for. */
export function stepperOf(source, options = {}) {
  const fetched = [];
  const fetchWindow = async (window) => {
    fetched.push(window);
    return stepsOfWindow(explain, source, options, window);
  };
  const explainWith = (wanted) => explain(source, { ...options, ...wanted });
  const recording = recordingOf(explainWith(RECORDING_OPTIONS), explainWith, source);
  const stepper = new Stepper(recording, fetchWindow, () => {});
  onTestFinished(() => stepper.close());
  /** Goes to a position, and gives its moment once all that is fetched ahead has come too. */
  const visit = async (position) => {
    stepper.goTo(position);
    await new Promise((resolve) => setImmediate(resolve));
    await vi.waitUntil(() => !stepper.isWaiting);
    return stepper.moment;
  };
  return { stepper, fetched, visit, ...recording };
}
