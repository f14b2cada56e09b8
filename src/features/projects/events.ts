import { defineEvent } from '../../platform/index.ts';
import { readProjects } from './permissions.ts';

export const projectCreated = defineEvent('project.created', readProjects);
export const projectUpdated = defineEvent('project.updated', readProjects);
export const projectDeleted = defineEvent('project.deleted', readProjects);
