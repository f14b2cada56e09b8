import { graphql } from '../generated/gql.ts';
import type { MemberNameFragment } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { GuestBadge, Named, Picture } from './display.tsx';

graphql(`
  fragment MemberName on Member {
    id
    isGuest
    user {
      id
      name
      email
      avatarUrl
    }
  }
`);

export function MemberName({ member: { id, isGuest, user } }: { member: MemberNameFragment }) {
  const { viewerMember } = useOrganization();
  return (
    <Named
      name={id === viewerMember?.id ? `${user.name} (you)` : user.name}
      badge={isGuest && <GuestBadge />}
      detail={user.email}
      picture={<Picture name={user.name} url={user.avatarUrl} />}
    />
  );
}
