import { noCase } from 'change-case';

type Words = Partial<Record<string, string>>;

const ROLES = '[, roles added: {addedRoleIds}][, roles removed: {removedRoleIds}]';

/** Where the subject of an action is not the word for it. */
const things: Words = {
  api_key: 'API key',
  api_resource: 'API',
  connected_app: 'app',
  oauth_client: 'OAuth client',
  sso_connection: 'single sign-on connection',
};

/**
 * For the actions that `madeOf` would word badly. Those of optional features are here too, so that a
 * log still reads after its feature has gone. docs/events.md explains the placeholders.
 */
const sentences: Words = {
  '*.created': '{actor} created {target}[, roles: {roleIds}]',
  '*.updated': `{actor} changed {target}[ ({fields})]${ROLES}[, adding {added}][, removing {removed}]`,
  '*.shared':
    '{actor} shared {target}[ with {person}][ with the team {teamId}][ at the level {level}]',
  '*.unshared': '{actor} stopped sharing {target}[ with {person}][ with the team {teamId}]',
  '*.restriction_changed isRestricted=true': '{actor} restricted {target}',
  '*.restriction_changed isRestricted=false': '{actor} opened {target} to every member',
  '*.secret_rotated': '{actor} replaced the secret of {target}',
  'member.added': '{actor} added {target}[ as {roleIds}]',
  'member.added self': '{actor} joined[ as {roleIds}]',
  'member.roles_changed':
    '{actor} changed the roles of {target}[, adding {addedRoleIds}][, removing {removedRoleIds}]',
  'member.guest_changed': '{actor} changed whether {target} is a guest',
  'member.guest_changed isGuest=true': '{actor} made {target} a guest',
  'member.guest_changed isGuest=false': '{actor} made {target} a full member',
  'member.renamed': '{actor} changed the name of {target}',
  'member.renamed self': '{actor} changed their name[ to {name}]',
  'member.left': '{actor} left',
  'invitation.created': '{actor} sent an invitation[ to {email}][ as {roleIds}]',
  'invitation.created isGuest=true': '{actor} invited[ {email} as] a guest[, roles: {roleIds}]',
  'invitation.resent': '{actor} sent an invitation again[ to {email}]',
  'invitation.revoked': '{actor} revoked an invitation[ for {email}]',
  'invitation.accepted': '{actor} accepted an invitation[ for {email}]',
  'invitation.declined': 'An invitation[ for {email}] was declined',
  'organization.plan_changed': '{actor} changed the plan[ to {planId}][, with {seats} seats]',
  'organization.updated isSuspended=true': '{actor} suspended {target}',
  'organization.updated isSuspended=false': '{actor} reinstated {target}',
  'organization.updated requiresMfa=true': '{actor} made a second factor required',
  'organization.updated requiresMfa=false': '{actor} made a second factor optional',
  'organization.updated allowsApps=true': '{actor} allowed outside apps',
  'organization.updated allowsApps=false': '{actor} blocked outside apps',
  'organization.updated allowsPersonalKeys=true': '{actor} allowed personal API keys',
  'organization.updated allowsPersonalKeys=false': '{actor} blocked personal API keys',
  'organization.suspended': '{actor} suspended {target}[: {reason}]',
  'organization.held': 'The organization[ “{name}”] was put on hold',
  'team.member_added': '{actor} added {someone} to {target}',
  'team.member_removed': '{actor} removed {someone} from {target}',
  'machine_client.linked': '{actor} gave {target} access[ as {roleIds}]',
  'domain.updated': `{actor} changed automatic joining for {target}${ROLES}`,
  'directory.created': '{actor} created the directory[, roles: {roleIds}]',
  'directory.updated': `{actor} changed the directory${ROLES}`,
  'directory.deleted': '{actor} deleted the directory',
  'directory_group.updated': `{actor} changed {target}${ROLES}[, team: {teamId}]`,
  'directory.token_rotated': '{actor} replaced the token of the directory',
  'directory_user.created': 'The directory listed {target}',
  'directory_user.updated': 'The directory changed {target}',
  'directory_user.updated active=false': 'The directory has {target} as inactive',
  'directory_user.deleted': 'The directory dropped {target}',
  'sso_connection.updated': `{actor} changed {target}${ROLES}`,
  'sso_connection.updated isRequired=true': `{actor} made {target} required${ROLES}`,
  'sso_connection.updated isRequired=false': `{actor} made {target} optional${ROLES}`,
  'sso_connection.user_linked self': '{actor} linked their account to {target}',
  'sso_connection.user_linked': '{actor} linked {someone} to {target}',
  'sso_connection.user_unlinked': '{actor} unlinked {someone} from {target}',
  'sso_connection.signed_in': '{actor} signed in through {target}',
  'sso_connection.sign_in_failed': 'A sign-in[ of {email}] through {target} failed[: {cause}]',
  'support_access.granted':
    '{actor} gave support access to {target}[ as {roleIds}][, to view as {asMemberId}][: {reason}]',
  'support_access.revoked': '{actor} ended the support access of {target}',
  'webhook.updated isEnabled=true': '{actor} switched on {target}',
  'webhook.updated isEnabled=false': '{actor} switched off {target}',
  'webhook.disabled': '{actor} switched off {target}[: {disabledReason}]',
  'webhook.redelivered': '{actor} sent an event again to {target}',
  'quota.changed': '{actor} changed {target}[ to {limit}]',
  'user.created': '{actor} created the account of {target}',
  'user.created self': 'The account of {target} was created',
  'user.updated isOperator=true': '{actor} made {target} an operator',
  'user.updated isOperator=false': '{actor} removed {target} from the operators',
  'user.updated': '{actor} changed the account of {target}[ ({fields})]',
  'user.deleted': '{actor} deleted an account',
  'user.email_changed': '{actor} changed the address of {target}',
  'user.email_changed self': '{actor} changed their address[ to {email}]',
  'user.password_changed self': '{actor} changed their password',
  'user.factor_added self': '{actor} added a second factor',
  'user.factor_removed self': '{actor} removed a second factor',
  'user.factor_added': '{actor} added a second factor for {target}',
  'user.factor_removed': '{actor} removed a second factor of {target}',
  'user.identity_linked': '{actor} linked a social account[ at {provider}] to {target}',
  'user.identity_unlinked': '{actor} unlinked a social account[ at {provider}] from {target}',
  'user.recovery_code_used': '{actor} used a recovery code of {target}',
  'user.sign_in_revoked': '{actor} ended a sign-in of {target}',
};

/** Why a single sign-on failed. */
const causes: Words = {
  denied_at_provider: 'the provider denied it',
  no_free_seat: 'no seat is free',
  organization_suspended: 'the organization is suspended',
  outside_domains: 'the address is in no verified domain',
  provider_error: "the provider's answer was not accepted",
  removed: 'they were removed',
  suspended: 'the account is suspended',
};

const isParticiple = (word = '') =>
  /ed$|^(bought|built|held|left|lost|made|paid|read|reset|resent|sent|set|sold|split|won)$/.test(
    word,
  );

const article = (noun: string) => (/^([aeio]|u(?!ni|s[ae]|ti|r[il]))/i.test(noun) ? 'an' : 'a');

export const en = {
  language: 'en',
  sentences,
  causes,
  /** For any other action, from the words after its dot, such as `closed` or `due date changed`. */
  madeOf(words: string[]): string {
    const [verb, part] = [words.at(-1), words.slice(0, -1).join(' ')];
    if (part && verb === 'added') return `{actor} added ${article(part)} ${part} to {target}`;
    if (part && verb === 'removed') return `{actor} removed ${article(part)} ${part} from {target}`;
    if (part && isParticiple(verb)) return `{actor} ${verb} the ${part} of {target}`;
    if (isParticiple(words[0])) return `{actor} ${words.join(' ')} {target}`;
    return `{actor} recorded “${words.join(' ')}” for {target}`;
  },
  thing(subject: string, name?: string): string {
    const noun = things[subject] ?? noCase(subject);
    return name ? `the ${noun} “${name}”` : `${article(noun)} ${noun}`;
  },
  somebody: 'someone',
  gone: 'one that was deleted',
  actors: {
    system: 'The system',
    unknown: 'Someone',
    deletedUser: 'A deleted user',
    deletedMachine: 'A deleted machine client',
    ofSupport: (name: string) => `${name} (support)`,
  },
};
