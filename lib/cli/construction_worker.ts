import { Assistant } from "../learn/top/assistant.ts";

/** The part of a worker's global scope that this one uses. */
const scope = self as unknown as Pick<Worker, "onmessage" | "postMessage">;
const assistant = new Assistant();

scope.onmessage = ({ data }) => {
  try {
    scope.postMessage(assistant.answer(data));
  } catch (failure) {
    scope.postMessage({ failure });
  }
};
