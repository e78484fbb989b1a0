import { type ServiceError, status } from "@grpc/grpc-js";
import { FlintlabError } from "../../../runtime/errors.js";
import { type Target, withoutSecrets } from "../connection-string.js";
import { type ServerFailure, sparkError } from "../spark-errors.js";
import { decode } from "./codec.js";

/** No connection could be made, so the server has not seen the request. */
export class Unreachable extends FlintlabError {
  constructor(
    { address }: Target,
    readonly reason: string,
  ) {
    super(`Cannot reach Spark at ${address}: ${reason}.`, { errorClass: "CONNECTION_FAILED" });
  }
}

export const REFUSED = "nothing is listening there. Check the port, and that the Spark Connect server is running";

/** gRPC's own variable, where it is set, replaces all that Node trusts. */
const TRUSTED_ROOTS = process.env.GRPC_DEFAULT_SSL_ROOTS_FILE_PATH
  ? "GRPC_DEFAULT_SSL_ROOTS_FILE_PATH"
  : "NODE_EXTRA_CA_CERTS";

/** Why a connection failed, from the text that gRPC gives. */
export function connectionProblem(details: string, { useTls }: Target): string {
  if (/ECONNREFUSED/.test(details)) return REFUSED;
  if (/Name resolution|ENOTFOUND|EAI_AGAIN/.test(details)) return "the host's name is not known. Check its spelling";
  if (/EHOSTUNREACH|ENETUNREACH/.test(details)) return "there is no route to it. Check the network or the VPN";
  if (/altnames|does not match/i.test(details)) return "its TLS certificate is for another host name";
  if (/certificate has expired/i.test(details)) return "its TLS certificate has expired";
  if (/certificate/i.test(details))
    return `its TLS certificate is not trusted. Put its authority's certificate in the file named by ${TRUSTED_ROOTS}`;
  return useTls
    ? "the TLS handshake failed. Check the port, and whether the server uses TLS"
    : 'what answers there does not speak gRPC. Check the port, or add "/;use_ssl=true" if the server uses TLS';
}

function serverFailure({ metadata, details }: ServiceError): ServerFailure | undefined {
  const [packed] = metadata?.get("grpc-status-details-bin") ?? [];
  if (!packed) return undefined;
  const detail = decode("Status", packed as Buffer).details?.find(({ typeUrl }) => typeUrl?.endsWith("ErrorInfo"));
  if (!detail?.value) return undefined;
  const { reason = "", metadata: entries = [] } = decode("ErrorInfo", detail.value);
  const entry = (name: string): string | undefined => entries.find(({ key }) => key === name)?.value;
  return { message: details, classes: `${reason} ${entry("classes") ?? ""}`, errorClass: entry("errorClass") };
}

/** Whether the connection broke, as opposed to the server answering with an error. */
export function isDropped(error: unknown): boolean {
  const { code, details } = error as ServiceError;
  if (code === undefined || serverFailure(error as ServiceError)) return false;
  return (
    code === status.UNAVAILABLE ||
    code === status.CANCELLED ||
    (code === status.INTERNAL && /RST_STREAM|ECONNRESET|EPIPE|session|protocol error/i.test(details))
  );
}

/** A failed call as an error for the user. */
export function failureOf(error: unknown, target: Target): Error {
  const { code, details } = error as ServiceError;
  if (typeof details !== "string") return error as Error;
  const { address } = target;
  const said = withoutSecrets(details, target);
  const failure = serverFailure(error as ServiceError);
  if (failure) return sparkError({ ...failure, message: said });
  if (code === status.UNAUTHENTICATED || code === status.PERMISSION_DENIED) {
    const fix = target.headers.authorization ? "Check the token" : 'Add "/;token=…" to the connection string';
    return new FlintlabError(`Spark at ${address} refused access (${said}). ${fix}.`, { errorClass: "ACCESS_DENIED" });
  }
  if (code === status.UNIMPLEMENTED) {
    return new FlintlabError(`The server at ${address} is not a Spark Connect server of Spark 4.0 or later.`, {
      errorClass: "SERVER_TOO_OLD",
    });
  }
  // The first is all that a server says of a request that it cannot parse.
  if (/^Application error processing RPC|Invalid protobuf byte|max depth|call stack/i.test(details)) {
    return new FlintlabError(
      "Spark could not read this plan, most likely because it has too many steps. " +
        "Add many columns at once with withColumns or select, or cut it with localCheckpoint().",
    );
  }
  if (isDropped(error)) return connectionLost(target, said);
  return sparkError({ message: said || `Spark at ${address} failed with ${status[code]}.`, classes: "" });
}

export function connectionLost({ address }: Target, reason: string): FlintlabError {
  return new FlintlabError(
    `The connection to Spark at ${address} was lost: ${reason}. Your variables are kept; run this again when the server is back.`,
    { errorClass: "CONNECTION_LOST" },
  );
}
