import { optionalMigrations, type Feature } from '../../platform/index.ts';
import { challengeStep } from './challenge.step.ts';
import { enrollmentStep } from './enrollment.step.ts';
import * as events from './events.ts';
import { FactorResolver } from './factor.resolver.ts';
import { dropFactors, factorData } from './factor.service.ts';
import { LostFactorResolver } from './lost-factor.resolver.ts';
import { assertSpeaksForFactors } from './own-factors.service.ts';
import { passkeyScript } from './passkey-form.ts';
import { passkeyMethod } from './passkey.method.ts';
import { RequirementResolver } from './requirement.resolver.ts';
import { secondFactorIfRequired } from './requirement.service.ts';

export const mfa: Feature = {
  migrations: optionalMigrations.mfa,
  libraries: ['@simplewebauthn/browser', '@simplewebauthn/server', 'otpauth', 'uqr'],
  resolvers: [FactorResolver, LostFactorResolver, RequirementResolver],
  events: Object.values(events),
  signInMethods: [passkeyMethod],
  signInSteps: [challengeStep, enrollmentStep],
  routes: [passkeyScript],
  accessConditions: [secondFactorIfRequired],
  beforeCredentialChange: [assertSpeaksForFactors],
  afterAccountTakeover: [dropFactors],
  personalData: [factorData],
  encryptedColumns: [
    { table: 'mfa_factors', column: 'encrypted_secret' },
    { table: 'mfa_enrollments', column: 'encrypted_secret' },
  ],
  sweeps: [{ table: 'mfa_enrollments', where: 'expires_at < now()' }],
};

export { texts as mfaTexts } from './texts.ts';
