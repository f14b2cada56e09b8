/**
 * The files in migrations/ that belong to an optional feature. All others always run. They are
 * listed here because a fork deletes a feature's folder, and keeps its migrations.
 */
export const optionalMigrations = {
  delegates: ['1798200000031-delegate-switches'],
  directoryTeams: ['1798200000018-directory-teams'],
  domains: [
    '1798120000002-domains',
    '1798190000001-people',
    '1798200000011-late-domains',
    '1798200000028-former-guests',
  ],
  mailedCodes: ['1798200000045-mailed-codes'],
  memberTeams: ['1798200000017-teams'],
  mfa: ['1798040000002-mfa'],
  outsideApps: ['1798200000032-registered-apps'],
  plans: ['1798130000002-plans'],
  projects: ['1797700000008-projects', '1798200000015-shareable-projects'],
  scim: ['1798120000004-scim', '1798200000013-late-scim'],
  social: ['1798040000003-social'],
  sso: ['1798120000003-sso', '1798190000002-sso-providers', '1798200000012-late-sso'],
  stripe: ['1798130000003-stripe', '1798200000005-seat-billing'],
  support: [
    '1797700000005-support-access',
    '1798200000009-late-support-access',
    '1798200000041-view-as-member',
  ],
  webhooks: [
    '1797700000011-webhooks',
    '1798200000010-late-webhooks',
    '1798200000016-webhook-sharing',
    '1798200000034-webhook-patterns',
  ],
};
