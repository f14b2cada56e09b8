import { domainToASCII, domainToUnicode } from 'node:url';
import type { MigrationInterface, QueryRunner } from 'typeorm';

const DOMAIN = `split_part(email, '@', 2)`;
const RESPELT = `split_part(t.email, '@', 1) || '@' || $2`;

export class InternationalUsers1797858000004 implements MigrationInterface {
  name = 'InternationalUsers1797858000004';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query('ALTER TABLE users ADD IF NOT EXISTS locale text');

    // Addresses are stored with their domain in Unicode. Where both spellings have an account, or
    // a pending invitation to one organization, both stay.
    const domains = (await queryRunner.query(`
      SELECT ${DOMAIN} AS ascii FROM users WHERE email LIKE '%@%xn--%'
      UNION SELECT ${DOMAIN} FROM invitations WHERE email LIKE '%@%xn--%'
    `)) as { ascii: string }[];
    for (const { ascii } of domains) {
      const unicode = domainToUnicode(ascii);
      if (domainToASCII(unicode) !== ascii || !/^[\p{L}\p{M}\p{N}.-]+$/u.test(unicode)) continue;
      await queryRunner.query(
        `UPDATE users t SET email = ${RESPELT}
         WHERE ${DOMAIN} = $1 AND NOT EXISTS (SELECT FROM users WHERE email = ${RESPELT})`,
        [ascii, unicode],
      );
      await queryRunner.query(
        `UPDATE invitations t SET email = ${RESPELT}
         WHERE ${DOMAIN} = $1 AND NOT EXISTS (SELECT FROM users WHERE email = t.email) AND NOT EXISTS (
           SELECT FROM invitations WHERE organization_id = t.organization_id AND email = ${RESPELT}
             AND status = 'PENDING' AND t.status = 'PENDING'
         )`,
        [ascii, unicode],
      );
    }
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query('ALTER TABLE users DROP locale');
  }
}
