import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver } from 'type-graphql';
import {
  connectionOf,
  PageArgs,
  RequiresOrgScope,
  type RequestContext,
} from '../../platform/index.ts';
import { Organization } from '../organizations/index.ts';
import { readProjects, writeProjects } from './permissions.ts';
import { Project } from './project.entity.ts';
import { CreateProjectInput, UpdateProjectInput } from './project.inputs.ts';
import * as service from './project.service.ts';

const ProjectConnection = connectionOf('Project', Project);

@Resolver(() => Organization)
export class ProjectResolver {
  @RequiresOrgScope(readProjects)
  @FieldResolver(() => ProjectConnection, { nullable: true, description: 'Oldest first.' })
  projects(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return service.listProjects(ctx, page);
  }

  @RequiresOrgScope(readProjects)
  @Query(() => Project, {
    nullable: true,
    description: 'Null if this organization has no such id.',
  })
  project(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.findProject(ctx, id);
  }

  @RequiresOrgScope(writeProjects)
  @Mutation(() => Project, { nullable: true, description: 'Adds one to the projects.' })
  createProject(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => CreateProjectInput) input: CreateProjectInput,
  ) {
    return service.createProject(ctx, input);
  }

  @RequiresOrgScope(writeProjects)
  @Mutation(() => Project, { nullable: true, description: 'Changes one of the projects.' })
  updateProject(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('input', () => UpdateProjectInput) input: UpdateProjectInput,
  ) {
    return service.updateProject(ctx, id, input);
  }

  @RequiresOrgScope(writeProjects)
  @Mutation(() => ID, {
    nullable: true,
    description: 'Deletes one of the projects. Returns its id.',
  })
  deleteProject(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.deleteProject(ctx, id);
  }
}
