import { Anchor } from '@mantine/core';
import { Link } from 'wouter';

export const UserLink = ({ id, name }: { id: string; name: string }) => (
  <Anchor component={Link} href={`/operator/users/${id}`} inherit>
    {name}
  </Anchor>
);

export const OrganizationLink = ({ id, name }: { id: string; name: string }) => (
  <Anchor component={Link} href={`/operator/organizations/${id}`} inherit>
    {name}
  </Anchor>
);
