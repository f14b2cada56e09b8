import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver } from 'type-graphql';
import { Organization } from '../../src/features/organizations/index.ts';
import {
  connectionOf,
  PageArgs,
  RequiresOrgScope,
  type RequestContext,
} from '../../src/platform/index.ts';
import { readWidgets, writeWidgets } from './permissions.ts';
import { Widget } from './widget.entity.ts';
import { CreateWidgetInput, UpdateWidgetInput } from './widget.inputs.ts';
import * as service from './widget.service.ts';

const WidgetConnection = connectionOf('Widget', Widget);

@Resolver(() => Organization)
export class WidgetResolver {
  @RequiresOrgScope(readWidgets)
  @FieldResolver(() => WidgetConnection, { nullable: true, description: 'Oldest first.' })
  widgets(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return service.listWidgets(ctx, page);
  }

  @RequiresOrgScope(readWidgets)
  @Query(() => Widget, {
    nullable: true,
    description: 'Null if this organization has no such id.',
  })
  widget(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.findWidget(ctx, id);
  }

  @RequiresOrgScope(writeWidgets)
  @Mutation(() => Widget, { nullable: true, description: 'Adds one to the widgets.' })
  createWidget(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => CreateWidgetInput) input: CreateWidgetInput,
  ) {
    return service.createWidget(ctx, input);
  }

  @RequiresOrgScope(writeWidgets)
  @Mutation(() => Widget, { nullable: true, description: 'Changes one of the widgets.' })
  updateWidget(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('input', () => UpdateWidgetInput) input: UpdateWidgetInput,
  ) {
    return service.updateWidget(ctx, id, input);
  }

  @RequiresOrgScope(writeWidgets)
  @Mutation(() => ID, {
    nullable: true,
    description: 'Deletes one of the widgets. Returns its id.',
  })
  deleteWidget(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.deleteWidget(ctx, id);
  }
}
