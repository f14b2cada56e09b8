/** Fastify's own refusals of a request: bad JSON, a body too large, a wrong content type. */
export function clientFaultOf(error: unknown): { status: number; message: string } | undefined {
  if (!(error instanceof Error && 'statusCode' in error)) return undefined;
  const status = Number(error.statusCode);
  return status >= 400 && status < 500 ? { status, message: error.message } : undefined;
}

/** A refusal of ours of the same kind. */
export const clientFault = (statusCode: number, message: string) =>
  Object.assign(new Error(message), { statusCode });
