import 'reflect-metadata';
import { widgets } from '../../templates/widgets/index.ts';
import { createForkedDatabase } from './database.ts';

// A tenant's resource for tests that need one. It is the template, since a fork can delete any
// optional feature.

export const WIDGETS_TABLE = `
  CREATE TABLE widgets (
    id uuid PRIMARY KEY DEFAULT uuid_v7(),
    organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
    name text NOT NULL,
    description text,
    created_at timestamptz NOT NULL DEFAULT now(),
    UNIQUE (organization_id, id)
  );
  CALL isolate_tenant_table('widgets');`;

/**
 * Options for `useApp`: these, plus the feature and a new database with its table. Give them to
 * every app of the file, because type-graphql keeps the field that the first adds to Organization.
 */
export function withWidgets({ env = {}, extraFeatures = [] } = {}) {
  return async () => ({
    env: { ...env, DATABASE_URL: await createForkedDatabase(WIDGETS_TABLE) },
    extraFeatures: [widgets, ...extraFeatures],
  });
}

/** Causes a `widget.created` event, and returns its target's id. */
export async function createWidget(api, name = 'Plan') {
  const mutation = 'mutation ($name: String!) { createWidget(input: { name: $name }) { id } }';
  return (await api.request(mutation, { name })).createWidget.id;
}
