import {
  DirectiveLocation,
  GraphQLDirective,
  GraphQLList,
  GraphQLNonNull,
  GraphQLString,
} from 'graphql';
import { Directive, Extensions } from 'type-graphql';
import type { PermissionDefinition } from './permissions.ts';

// The decorators only mark the schema. graphql/field-guards.ts makes the marks count.

export const RequiresOrgScope = (...permissions: PermissionDefinition[]) =>
  Directive(`@requiresOrgScope(scopes: ${JSON.stringify(permissions.map(({ name }) => name))})`);
export const RequiresToken = () => Directive('@requiresToken');
export const RequiresAccount = () => Directive('@requiresAccount');
export const RequiresOperator = () => Directive('@requiresOperator');
export const Public = () => Directive('@public');
export const RequiresNonGuest = () => Directive('@requiresNonGuest');
export const RequiresNonDelegate = () => Directive('@requiresNonDelegate');
export const ChangesAccess = () => Directive('@changesAccess');

/** For a resolver on Organization that has no guard, because it looks at the caller itself. */
export const ChecksOwnAccess = () => Extensions({ checksOwnAccess: true });

const { FIELD_DEFINITION, OBJECT, INTERFACE } = DirectiveLocation;
const locations = [FIELD_DEFINITION, OBJECT, INTERFACE];

export const directives = [
  new GraphQLDirective({
    name: 'requiresOrgScope',
    description:
      'Needs a token for the organization that the field belongs to, holding every listed permission.',
    locations,
    args: {
      scopes: { type: new GraphQLNonNull(new GraphQLList(new GraphQLNonNull(GraphQLString))) },
    },
  }),
  new GraphQLDirective({
    name: 'requiresToken',
    description: 'Needs a valid token of any kind.',
    locations,
  }),
  new GraphQLDirective({
    name: 'requiresAccount',
    description: "Needs a user's account token.",
    locations,
  }),
  new GraphQLDirective({
    name: 'requiresOperator',
    description: 'Needs the scope `manage:platform` in the token of a current operator.',
    locations,
  }),
  new GraphQLDirective({
    name: 'public',
    description: 'Needs no token.',
    locations: [FIELD_DEFINITION],
  }),
  new GraphQLDirective({
    name: 'requiresNonGuest',
    description: 'Refused to a guest of the organization.',
    locations,
  }),
  new GraphQLDirective({
    name: 'requiresNonDelegate',
    description: 'Refused to an API key, an outside app, and their tokens.',
    locations,
  }),
  new GraphQLDirective({
    name: 'changesAccess',
    description:
      'Changes who can reach the organization or its data. Refused under support access.',
    locations: [FIELD_DEFINITION],
  }),
];
