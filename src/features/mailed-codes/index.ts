import { optionalMigrations, type Feature } from '../../platform/index.ts';
import { codeData } from './code-users.ts';
import { dropCodes, expiredCodes } from './codes.ts';
import { mailCodeJob } from './mail.job.ts';
import { mailedCodeSettings } from './settings.ts';
import { mailedCodeMethod } from './sign-in.method.ts';

export const mailedCodes: Feature = {
  migrations: optionalMigrations.mailedCodes,
  settings: [mailedCodeSettings],
  signInMethods: [mailedCodeMethod],
  jobs: [mailCodeJob],
  sweeps: [expiredCodes],
  afterAddressChange: [dropCodes],
  personalData: [codeData],
};

export { texts as mailedCodeTexts } from './texts.ts';
