import { hashSecret } from '../../src/platform/secrets/secrets.ts';
import { eventually } from './eventually.ts';

/** The server stores once a second that it has answered a refresh. Wait for it before moving the clock. */
export const untilAnswerIsStored = (app, refreshToken) =>
  eventually(async () => {
    const sql = 'SELECT FROM issuer_records WHERE id_hash = $1 AND is_unanswered';
    expect(await app.sql(sql, [hashSecret(refreshToken)])).toEqual([]);
  });
