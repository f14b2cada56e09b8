import Provider, { type AdapterPayload } from 'oidc-provider';
import { outsideTransaction, SharedLimit } from '../../platform/http/rate-limit.ts';
import { MINUTE } from '../../platform/runtime/seconds.ts';
import { RecordAdapter } from './records.ts';
import { withinLimit } from './anonymous-limits.ts';

/** RFC 8628 section 5.1: a user code is short enough to guess. */
const wrongCodes = new SharedLimit({
  of: 'wrong codes from your network',
  points: 20,
  seconds: 10 * MINUTE,
});

const BROWSER_ROUTES = ['code_verification', 'device_resume'];

export class DeviceCodeAdapter extends RecordAdapter {
  override async findByUserCode(userCode: string): Promise<AdapterPayload | undefined> {
    const store = outsideTransaction(this.platform);
    await withinLimit((network) => wrongCodes.charge(store, network));
    const found = await this.db.firstRow<{ payload: AdapterPayload; jti: string }>(
      `SELECT payload, id_hash AS jti FROM issuer_records
       WHERE kind = 'DeviceCode' AND payload->>'userCode' = $1 ORDER BY expires_at DESC LIMIT 1`,
      [userCode],
    );
    if (found) await withinLimit((network) => wrongCodes.refund(store, network));
    // Without `inFlight`, a user who left the sign-in page can enter the code again.
    return found && { ...found.payload, jti: found.jti, inFlight: undefined };
  }

  /** Only the device has its code. The browser's side knows it by the hash, which redeems nothing. */
  protected override keyOf(id: string): string {
    return BROWSER_ROUTES.includes(Provider.ctx?.oidc.route ?? '') ? id : super.keyOf(id);
  }
}
