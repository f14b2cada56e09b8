import { noCase } from 'change-case';
import type { en } from './en.ts';

// Model-translated. No native speaker has checked it. Every sentence has its target in the accusative.

type Words = Partial<Record<string, string>>;

const ROLES = '[, neue Rollen: {addedRoleIds}][, entzogene Rollen: {removedRoleIds}]';

const things: Words = {
  api_key: 'den API-Schlüssel',
  api_resource: 'die API',
  connected_app: 'die App',
  directory: 'das Verzeichnis',
  directory_group: 'die Verzeichnisgruppe',
  domain: 'die Domain',
  machine_client: 'den Maschinen-Client',
  oauth_client: 'den OAuth-Client',
  organization: 'die Organisation',
  permission: 'die Berechtigung',
  project: 'das Projekt',
  quota: 'das Kontingent',
  role: 'die Rolle',
  signing_key: 'den Signaturschlüssel',
  sso_connection: 'die Single-Sign-on-Verbindung',
  team: 'das Team',
  template_role: 'die Vorlagenrolle',
  webhook: 'den Webhook',
};

const verbs: Words = {
  added: 'hinzugefügt',
  changed: 'geändert',
  connected: 'verbunden',
  deleted: 'gelöscht',
  disconnected: 'getrennt',
  exported: 'exportiert',
  held: 'angehalten',
  purged: 'endgültig entfernt',
  reinstated: 'entsperrt',
  released: 'freigegeben',
  removed: 'entfernt',
  renamed: 'umbenannt',
  reopened: 'wieder geöffnet',
  restored: 'wiederhergestellt',
  revoked: 'widerrufen',
  suspended: 'gesperrt',
  tested: 'getestet',
  unlinked: 'getrennt',
  verified: 'bestätigt',
};

const sentences: Words = {
  '*.created': '{actor} hat {target} erstellt[, Rollen: {roleIds}]',
  '*.updated': `{actor} hat {target} geändert${ROLES}[, neu: {added}][, entzogen: {removed}]`,
  '*.shared':
    '{actor} hat {target}[ für {person}][ für das Team {teamId}] freigegeben[, Stufe: {level}]',
  '*.unshared': '{actor} gibt {target} nicht mehr[ für {person}][ für das Team {teamId}] frei',
  '*.restriction_changed': '{actor} hat geändert, wer {target} sieht',
  '*.restriction_changed isRestricted=true': '{actor} hat {target} eingeschränkt',
  '*.restriction_changed isRestricted=false': '{actor} hat {target} für alle Mitglieder geöffnet',
  '*.secret_rotated': '{actor} hat das Secret für {target} ersetzt',
  'member.added': '{actor} hat {target}[ als {roleIds}] hinzugefügt',
  'member.added self': '{actor} ist[ als {roleIds}] beigetreten',
  'member.roles_changed':
    '{actor} hat die Rollen für {target} geändert[, neu: {addedRoleIds}][, entzogen: {removedRoleIds}]',
  'member.guest_changed': '{actor} hat den Gaststatus für {target} geändert',
  'member.guest_changed isGuest=true': '{actor} hat {target} zum Gast gemacht',
  'member.guest_changed isGuest=false': '{actor} hat {target} zum vollen Mitglied gemacht',
  'member.renamed': '{actor} hat den Namen für {target} geändert',
  'member.renamed self': '{actor} hat den eigenen Namen[ in {name}] geändert',
  'member.left': '{actor} hat die Organisation verlassen',
  'invitation.created': '{actor} hat eine Einladung[ an {email}][ als {roleIds}] gesendet',
  'invitation.created isGuest=true':
    '{actor} hat einen Gast[ ({email})] eingeladen[, Rollen: {roleIds}]',
  'invitation.resent': '{actor} hat eine Einladung[ an {email}] erneut gesendet',
  'invitation.revoked': '{actor} hat eine Einladung[ für {email}] widerrufen',
  'invitation.accepted': '{actor} hat eine Einladung[ für {email}] angenommen',
  'invitation.declined': 'Eine Einladung[ für {email}] wurde abgelehnt',
  'organization.billing_email_changed': '{actor} hat die Rechnungsadresse für {target} geändert',
  'organization.plan_changed': '{actor} hat den Tarif[ auf {planId}] geändert[, Plätze: {seats}]',
  'organization.updated isSuspended=true': '{actor} hat {target} gesperrt',
  'organization.updated isSuspended=false': '{actor} hat {target} entsperrt',
  'organization.updated requiresMfa=true': '{actor} hat einen zweiten Faktor vorgeschrieben',
  'organization.updated requiresMfa=false': '{actor} hat die Pflicht zum zweiten Faktor aufgehoben',
  'organization.updated allowsApps=true': '{actor} hat externe Apps erlaubt',
  'organization.updated allowsApps=false': '{actor} hat externe Apps gesperrt',
  'organization.updated allowsPersonalKeys=true': '{actor} hat persönliche API-Schlüssel erlaubt',
  'organization.updated allowsPersonalKeys=false': '{actor} hat persönliche API-Schlüssel gesperrt',
  'organization.suspended': '{actor} hat {target} gesperrt[: {reason}]',
  'organization.subscription_changed': '{actor} hat das Abonnement für {target} geändert',
  'team.member_added': '{actor} hat {someone} in {target} aufgenommen',
  'team.member_removed': '{actor} hat {someone} aus dem Team[ „{name}“] entfernt',
  'machine_client.linked': '{actor} hat {target}[ als {roleIds}] zugelassen',
  'domain.updated': `{actor} hat den automatischen Beitritt für {target} geändert${ROLES}`,
  'directory_group.updated': `{actor} hat {target} geändert${ROLES}[, Team: {teamId}]`,
  'directory.token_rotated': '{actor} hat das Token des Verzeichnisses ersetzt',
  'directory_user.created': 'Das Verzeichnis hat {target} aufgenommen',
  'directory_user.updated': 'Das Verzeichnis hat {target} geändert',
  'directory_user.updated active=false': 'Das Verzeichnis führt {target} als inaktiv',
  'directory_user.deleted': 'Das Verzeichnis hat {target} gestrichen',
  'sso_connection.updated isRequired=true': `{actor} hat {target} vorgeschrieben${ROLES}`,
  'sso_connection.updated isRequired=false': `{actor} schreibt {target} nicht mehr vor${ROLES}`,
  'sso_connection.user_linked self': '{actor} hat das eigene Konto an {target} gebunden',
  'sso_connection.user_linked': '{actor} hat {someone} an {target} gebunden',
  'sso_connection.user_unlinked': '{actor} hat für {someone} die Bindung an {target} gelöst',
  'sso_connection.signed_in': '{actor} hat sich über {target} angemeldet',
  'sso_connection.sign_in_failed':
    'Eine Anmeldung[ von {email}] über {target} ist gescheitert[: {cause}]',
  'support_access.granted':
    '{actor} hat Support-Zugriff für {target}[ als {roleIds}] gewährt[, mit der Ansicht für {asMemberId}][: {reason}]',
  'support_access.revoked': '{actor} hat den Support-Zugriff für {target} beendet',
  'webhook.updated isEnabled=true': '{actor} hat {target} eingeschaltet',
  'webhook.updated isEnabled=false': '{actor} hat {target} abgeschaltet',
  'webhook.disabled': '{actor} hat {target} abgeschaltet[: {disabledReason}]',
  'webhook.redelivered': '{actor} hat ein Ereignis erneut an {target} gesendet',
  'quota.changed': '{actor} hat {target}[ auf {limit}] geändert',
  'user.created': '{actor} hat ein Konto für {target} erstellt',
  'user.created self': 'Ein Konto für {target} wurde erstellt',
  'user.updated isOperator=true': '{actor} hat {target} zum Operator gemacht',
  'user.updated isOperator=false': '{actor} hat {target} als Operator entfernt',
  'user.updated': '{actor} hat das Konto für {target} geändert',
  'user.deleted': '{actor} hat ein Konto gelöscht',
  'user.data_exported': '{actor} hat die Daten für {target} exportiert',
  'user.email_changed': '{actor} hat die Adresse für {target} geändert',
  'user.password_changed': '{actor} hat das Passwort für {target} geändert',
  'user.email_changed self': '{actor} hat die eigene Adresse[ in {email}] geändert',
  'user.password_changed self': '{actor} hat das eigene Passwort geändert',
  'user.factor_added self': '{actor} hat einen zweiten Faktor hinzugefügt',
  'user.factor_removed self': '{actor} hat einen zweiten Faktor entfernt',
  'user.factor_added': '{actor} hat einen zweiten Faktor für {target} hinzugefügt',
  'user.factor_removed': '{actor} hat einen zweiten Faktor für {target} entfernt',
  'user.identity_linked': '{actor} hat für {target} ein Konto[ bei {provider}] verknüpft',
  'user.identity_unlinked': '{actor} hat für {target} ein Konto[ bei {provider}] getrennt',
  'user.recovery_code_used': '{actor} hat einen Wiederherstellungscode für {target} verwendet',
  'user.recovery_codes_replaced': '{actor} hat die Wiederherstellungscodes für {target} ersetzt',
  'user.sign_in_revoked': '{actor} hat eine Anmeldung für {target} beendet',
};

const causes: Words = {
  denied_at_provider: 'Der Anbieter hat sie abgelehnt',
  no_free_seat: 'Kein Platz ist frei',
  organization_suspended: 'Die Organisation ist gesperrt',
  outside_domains: 'Die Adresse liegt in keiner bestätigten Domain',
  provider_error: 'Die Antwort des Anbieters wurde nicht angenommen',
  removed: 'Die Person wurde entfernt',
  suspended: 'Das Konto ist gesperrt',
};

export const de: typeof en = {
  language: 'de',
  sentences,
  causes,
  madeOf(words) {
    const verb = verbs[words.join(' ')];
    return verb
      ? `{actor} hat {target} ${verb}`
      : `{actor} hat „${words.join(' ')}“ für {target} ausgelöst`;
  },
  thing(subject, name) {
    const noun = things[subject] ?? `den Eintrag (${noCase(subject)})`;
    return name ? `${noun} „${name}“` : noun;
  },
  somebody: 'jemanden',
  gone: '(gelöscht)',
  actors: {
    system: 'Das System',
    unknown: 'Jemand',
    deletedUser: 'Ein gelöschtes Konto',
    deletedMachine: 'Ein gelöschter Maschinen-Client',
    ofSupport: (name) => `${name} (Support)`,
  },
};
