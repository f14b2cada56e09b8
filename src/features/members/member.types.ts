import { Field, ID, ObjectType } from 'type-graphql';
import { Profile } from '../accounts/user.types.ts';
import { Role } from '../roles/role.entity.ts';

@ObjectType({ description: "A user's membership of an organization." })
export class Member {
  organizationId!: string;

  @Field(() => ID, { description: "The membership's id, not the user's." })
  id!: string;

  @Field(() => Profile)
  user!: Profile;

  @Field(() => [Role], { description: 'The member holds the union of their permissions.' })
  roles!: Role[];

  @Field(() => Date)
  createdAt!: Date;
}
