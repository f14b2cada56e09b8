import { z } from 'zod';
import { email as emailRule, line } from '../../platform/index.ts';
import { inVerifiedDomains, type Address } from '../domains/index.ts';
import { complex, flag, multiValued, optionalText } from './attributes.ts';

const email = complex({ value: optionalText, type: optionalText, primary: flag.optional() });

/** The attributes of a user that we keep. */
export const userRules = complex({
  userName: line(256),
  externalId: optionalText,
  active: flag.optional(),
  displayName: optionalText,
  name: complex({
    formatted: optionalText,
    givenName: optionalText,
    familyName: optionalText,
  }).default({}),
  emails: multiValued(email, 20)
    // RFC 7644 section 3.5.2.1: adding what is there changes nothing.
    .transform((all) => [...new Map(all.map((it) => [`${it.type} ${it.value}`, it])).values()])
    .transform((all) => all.filter(({ value }) => value))
    .default([]),
});

export type Profile = Omit<z.output<typeof userRules>, 'externalId' | 'active'>;

export const nameOf = ({ displayName, name }: Profile) =>
  displayName ?? name.formatted ?? [name.givenName, name.familyName].join(' ');

/** What may be the user's address, best first. */
export const addressesOf = ({ userName, emails }: Profile) => [
  ...[...preferred(emails), ...emails].map(({ value }) => value),
  userName,
];

const preferred = (emails: Profile['emails']) => [
  ...emails.filter((it) => it.primary),
  ...emails.filter((it) => it.type === 'work'),
];

/** Those that it marks as the user's own, in the form in which addresses are compared. */
export const markedAddressesOf = ({ userName, emails }: Profile) =>
  [...preferred(emails).map(({ value }) => value), userName].map(
    (it) => emailRule.safeParse(it).data,
  );

/** Tells those, and the best in a verified domain, from a mere alias. */
export const mainAmong = (profile: Profile, all: Address[]) => (it: Address) =>
  it.address === inVerifiedDomains(all)[0]?.address ||
  markedAddressesOf(profile).includes(it.address);
