import {
  notFound,
  changedFields,
  recordEvent,
  type Page,
  type PageArgs,
  paginateEntities,
  parseInput,
  requireShareLevel,
  type OrganizationContext,
} from '../../platform/index.ts';
import { projectCreated, projectDeleted, projectUpdated } from './events.ts';
import { Project } from './project.entity.ts';
import { CreateProjectInput, UpdateProjectInput } from './project.inputs.ts';

export function listProjects(ctx: OrganizationContext, page: PageArgs): Page<Project> {
  return paginateEntities(ctx.db, Project, page, { organizationId: ctx.organizationId });
}

export function findProject(ctx: OrganizationContext, id: string): Promise<Project | null> {
  return ctx.db.findById(Project, id, { organizationId: ctx.organizationId });
}

export async function createProject(
  ctx: OrganizationContext,
  input: CreateProjectInput,
): Promise<Project> {
  const { organizationId } = ctx;
  const changes = parseInput(CreateProjectInput.rules, input);
  const project = await ctx.db.save(ctx.db.create(Project, { ...changes, organizationId }));
  await recordEvent(ctx, projectCreated, { organizationId, targetId: project.id, changes });
  return project;
}

export async function updateProject(
  ctx: OrganizationContext,
  id: string,
  input: UpdateProjectInput,
): Promise<Project> {
  const { organizationId } = ctx;
  const project = await lockProject(ctx, id);
  const changes = changedFields(project, parseInput(UpdateProjectInput.rules, input));
  if (!changes) {
    // The database asks for the level only when a row changes.
    await requireShareLevel(ctx, project.id, 'EDIT');
    return project;
  }
  await ctx.db.update(Project, { id: project.id, organizationId }, changes);
  await recordEvent(ctx, projectUpdated, { organizationId, targetId: project.id, changes });
  return Object.assign(project, changes);
}

export async function deleteProject(ctx: OrganizationContext, id: string): Promise<string> {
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

async function lockProject(ctx: OrganizationContext, id: string): Promise<Project> {
  const project = await ctx.db.lockById(Project, id, { organizationId: ctx.organizationId });
  if (!project) throw notFound('Project');
  return project;
}
