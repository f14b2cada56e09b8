import pg from 'pg';
import { messageOf, SetupError } from '../errors.ts';
import { ENCODE_PASSWORD, mayCutPassword } from '../settings/urls.ts';

const INVALID_PASSWORD = '28P01';

/** Why the database at this URL did not open, and what to set. Never with the password. */
export function connectionFailure(url: string, error: unknown): SetupError {
  const { code = '' } = error as NodeJS.ErrnoException;
  const { host, password, searchParams } = new URL(url);
  const encode = `Check the URL, and ${ENCODE_PASSWORD}.`;
  const advice = certificateAdvice(code);
  if (mayCutPassword(url) && advice.length === 0 && !(error instanceof pg.DatabaseError)) {
    // The host and port, which the error's message repeats, may be pieces of the password.
    return new SetupError(`Cannot open the database: ${code || 'no answer'}`, [encode]);
  }
  if (code === INVALID_PASSWORD && password.includes('%')) advice.push(encode);
  const place = searchParams.get('host') ?? host;
  return new SetupError(`Cannot open the database at ${place}: ${messageOf(error)}`, advice);
}

/** Unlike libpq, pg verifies the certificate and its name with `sslmode=require` too. */
function certificateAdvice(code: string): string[] {
  if (!/CERT|UNABLE_TO_VERIFY/.test(code)) return [];
  return [
    code === 'ERR_TLS_CERT_ALTNAME_INVALID'
      ? 'Use the host name that the certificate has. Or check its CA alone: uselibpqcompat=true&sslmode=verify-ca&sslrootcert=/path/to/ca.pem in the URL.'
      : "Download your host's CA certificate, and set sslmode=verify-full&sslrootcert=/path/to/ca.pem in the URL.",
    'To encrypt without checking who answers, set sslmode=no-verify instead.',
  ];
}
