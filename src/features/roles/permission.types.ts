import { Field, ObjectType } from 'type-graphql';

@ObjectType({ description: 'Something that a role can allow. In a token it is a scope.' })
export class Permission {
  @Field(() => String)
  name!: string;

  @Field(() => String, { nullable: true })
  description!: string | null;
}

@ObjectType({ description: 'A permission of a registered API.' })
export class ApiPermission {
  @Field(() => String, { description: "The API's resource indicator." })
  resource!: string;

  @Field(() => String)
  name!: string;
}

@ObjectType({ description: 'An API of your own that organization tokens can be fetched for.' })
export class ApiResource {
  @Field(() => String, {
    description: 'The `resource` parameter, and the `aud` claim of its tokens.',
  })
  indicator!: string;

  @Field(() => String)
  name!: string;
}
