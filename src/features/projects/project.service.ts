import { notFound } from '../../platform/errors.ts';
import { changedFields } from '../../platform/events/changes.ts';
import { recordEvent } from '../../platform/events/events.ts';
import type { Page, PageArgs } from '../../platform/graphql/connection.ts';
import { paginateEntities } from '../../platform/graphql/paging.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { parseInput } from '../../platform/input.ts';
import { projectCreated, projectDeleted, projectUpdated } from './events.ts';
import { Project } from './project.entity.ts';
import {
  projectRules,
  type CreateProjectInput,
  type UpdateProjectInput,
} from './project.inputs.ts';

export function listProjects(ctx: RequestContext, page: PageArgs): Page<Project> {
  return paginateEntities(ctx.db, Project, page, { organizationId: ctx.organizationId });
}

export function findProject(ctx: RequestContext, id: string): Promise<Project | null> {
  return ctx.db.findById(Project, id, { organizationId: ctx.organizationId });
}

export async function createProject(
  ctx: RequestContext,
  input: CreateProjectInput,
): Promise<Project> {
  const { organizationId } = ctx;
  const changes = parseInput(projectRules, input);
  const project = await ctx.db.save(ctx.db.create(Project, { ...changes, organizationId }));
  await recordEvent(ctx, projectCreated, { organizationId, targetId: project.id, changes });
  return project;
}

export async function updateProject(
  ctx: RequestContext,
  id: string,
  input: UpdateProjectInput,
): Promise<Project> {
  const { organizationId } = ctx;
  const project = await lockProject(ctx, id);
  const changes = changedFields(project, parseInput(projectRules.partial(), input));
  if (!changes) return project;
  await ctx.db.update(Project, { id: project.id, organizationId }, changes);
  await recordEvent(ctx, projectUpdated, { organizationId, targetId: project.id, changes });
  return Object.assign(project, changes);
}

export async function deleteProject(ctx: RequestContext, id: string): Promise<string> {
  const { organizationId } = ctx;
  const project = await lockProject(ctx, id);
  await ctx.db.delete(Project, { id: project.id, organizationId });
  await recordEvent(ctx, projectDeleted, {
    organizationId,
    targetId: project.id,
    changes: { name: project.name },
  });
  return project.id;
}

async function lockProject(ctx: RequestContext, id: string): Promise<Project> {
  const project = await ctx.db.lockById(Project, id, { organizationId: ctx.organizationId });
  if (!project) throw notFound('Project');
  return project;
}
