import { AnalysisException, FlintlabError, IllegalArgumentException } from "../../runtime/errors.js";

/** What a server says of a failure. */
export interface ServerFailure {
  readonly message: string;
  /** The JVM class of the exception, and those that it extends. */
  readonly classes: string;
  readonly errorClass?: string;
}

const ADVICE: Readonly<Record<string, string>> = {
  PATH_NOT_FOUND:
    "The cluster reads this path, not this machine. " +
    "Put the data where the cluster sees it, or send a local frame with spark.createDataFrame(frame).",
};

const TASK_FAILURE = /^.*?Job aborted due to stage failure: .*?most recent failure: Lost task [^\n]*?\): /s;
const STACK_TRACE = /\n(\s+at \S+\(|\s*Driver stacktrace:|JVM stacktrace:).*$/s;
const CLASS_NAME = /^(?:(?:[a-z]\w*\.)+\w*(?:Exception|Error): )+/;
/** The plan that follows an analysis error: an operator's name, after a line that ends in a semicolon. */
const PLAN_DUMP = /;\n[!'~]?[A-Z]+[a-z]\w*(?=[ \n]|$).*$/s;

/** The sentences that are meant for a person, without stack traces, task numbers and plans. */
function plainMessage(message: string): string {
  return message
    .replace(TASK_FAILURE, "")
    .replace(STACK_TRACE, "")
    .replace(CLASS_NAME, "")
    .replace(/^requirement failed: /, "")
    .replace(PLAN_DUMP, "")
    .replace(/ ?SQLSTATE: \w{5}/g, "")
    .replace(/\. ?; line/, ". At line")
    .trim();
}

export function sparkError(failure: ServerFailure): FlintlabError {
  const message =
    plainMessage(failure.message) || `Spark failed with ${/[\w.]+/.exec(failure.classes) ?? "no message"}.`;
  const errorClass = /^\[([A-Z][A-Z\d_.]+)\]/.exec(message)?.[1] ?? failure.errorClass;
  const kind = failure.classes.includes("AnalysisException")
    ? AnalysisException
    : failure.classes.includes("IllegalArgumentException")
      ? IllegalArgumentException
      : FlintlabError;
  const advice = ADVICE[errorClass ?? ""];
  return new kind(advice ? `${message}\n${advice}` : message, { errorClass });
}
