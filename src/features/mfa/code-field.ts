import { AppError, textsFor, type FormField, type SignInVisit } from '../../platform/index.ts';
import { texts } from './texts.ts';

export const codeField = (visit: SignInVisit): FormField => ({
  name: 'code',
  label: texts(textsFor(visit)).code,
  type: 'text',
  autocomplete: 'one-time-code',
});

export const wrongCode = (visit: SignInVisit) =>
  new AppError('BAD_USER_INPUT', texts(textsFor(visit)).wrongCode, { field: 'code' });
