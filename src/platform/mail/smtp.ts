import type { NodemailerError, SendMailOptions } from 'nodemailer';
import type { Logger } from '../runtime/logger.ts';
import type { Config } from '../settings/parse-config.ts';
import { ENCODE_PASSWORD, isLoopback } from '../settings/urls.ts';

const TIMEOUT_MS = 15_000;

/** Many servers refuse a sender, or the lack of a login, only when they are given the recipient. */
const BLAMES_OUR_SETUP =
  /^53\d|\b5\.1\.[78]\b|sender|sendas|not verified|authenticat|starttls|relay(ing| access)? (denied|not)|to relay/i;

/** Throws if the mail should wait for another attempt. One that is refused for good is logged. */
export async function sendBySmtp(config: Config, logger: Logger, message: SendMailOptions) {
  // Loaded on first use, which keeps it out of the time to start.
  const { createTransport } = await import('nodemailer');
  const { parseConnectionUrl } = await import('nodemailer/lib/shared');
  const server = parseConnectionUrl(config.SMTP_URL);
  const mustUpgrade =
    server.auth && !server.secure && !isLoopback(server.host ?? '') && !config.SMTP_ALLOW_CLEARTEXT;
  const transport = createTransport({
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
    ...server,
    ...(mustUpgrade && { requireTLS: true }),
  });
  try {
    await transport.sendMail(message);
  } catch (thrown) {
    const err = thrown as NodemailerError;
    if (isRefusedForGood(err)) {
      logger.error({ err }, 'a mail was refused, and is dropped');
      return;
    }
    const advice = adviceFor(err);
    throw advice ? new Error(`${err.message}. ${advice}`, { cause: err }) : err;
  } finally {
    transport.close();
  }
}

function isRefusedForGood({ permanent, command = '', response = '' }: NodemailerError): boolean {
  // Without the address that it quotes, which may be sender@example.com.
  const reason = response.replace(/\S+@\S+/g, '');
  return !!permanent && ['RCPT TO', 'DATA'].includes(command) && !BLAMES_OUR_SETUP.test(reason);
}

function adviceFor({ code, command, message, response }: NodemailerError): string | undefined {
  if (code === 'EAUTH') return `Check the login in SMTP_URL, and ${ENCODE_PASSWORD}.`;
  if (response && ['EHLO', 'STARTTLS'].includes(command ?? '') && message.includes('STARTTLS')) {
    return 'Use smtps://, or set SMTP_ALLOW_CLEARTEXT=on to send the password unencrypted.';
  }
  if (!response && message.includes('certificate')) {
    return "Point NODE_EXTRA_CA_CERTS at the server's CA certificate, or add ?tls.rejectUnauthorized=false to SMTP_URL to skip the check.";
  }
  return undefined;
}
