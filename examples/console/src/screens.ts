import type { ComponentType } from 'react';

export interface Screen {
  /** Also the name of its file in screens/, whose default export it is. */
  path: string;
  label: string;
  permission?: string;
  isNotForGuests?: boolean;
}

/** An organization's screens, in the order of the navigation. It opens on the first allowed. */
export const screens: Screen[] = [
  { path: 'members', label: 'Members', permission: 'read:members' },
  { path: 'invitations', label: 'Invitations', permission: 'invite:member' },
  { path: 'teams', label: 'Teams', permission: 'read:members' },
  { path: 'roles', label: 'Roles', isNotForGuests: true },
  { path: 'projects', label: 'Projects', permission: 'read:projects' },
  { path: 'machine-clients', label: 'Machine clients', permission: 'manage:clients' },
  { path: 'api-keys', label: 'API keys' },
  { path: 'connected-apps', label: 'Connected apps' },
  { path: 'webhooks', label: 'Webhooks', permission: 'manage:webhooks' },
  { path: 'single-sign-on', label: 'Single sign-on', permission: 'manage:security' },
  { path: 'audit-log', label: 'Audit log', permission: 'read:audit' },
  { path: 'plan', label: 'Plan', isNotForGuests: true },
  { path: 'settings', label: 'Settings' },
];

const files = import.meta.glob<{ default: ComponentType }>('./screens/*.tsx', { eager: true });

export function componentOf({ path }: Screen): ComponentType {
  const file = files[`./screens/${path}.tsx`];
  if (!file) throw new Error(`There is no screens/${path}.tsx.`);
  return file.default;
}
