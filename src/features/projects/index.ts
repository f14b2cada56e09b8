import { optionalMigrations, type Feature } from '../../platform/index.ts';
import * as events from './events.ts';
import * as permissions from './permissions.ts';
import { Project } from './project.entity.ts';
import { ProjectResolver } from './project.resolver.ts';
import * as tools from './tools.ts';

export const projects: Feature = {
  migrations: optionalMigrations.projects,
  entities: [Project],
  resolvers: [ProjectResolver],
  permissions: Object.values(permissions),
  events: Object.values(events),
  tools: Object.values(tools),
};

export { readProjects, writeProjects } from './permissions.ts';
export { Project } from './project.entity.ts';
