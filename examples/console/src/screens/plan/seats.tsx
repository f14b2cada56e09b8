import { useQuery } from '@apollo/client/react';
import { Anchor, Text } from '@mantine/core';
import { Link } from 'wouter';
import { graphql } from '../../generated/gql.ts';
import { useOrganization } from '../../organization.ts';

export const CurrentPlan = graphql(`
  query CurrentPlan {
    organization {
      id
      seatsUsed
      plan {
        id
        name
        seats
        entitlements
      }
    }
  }
`);

export const seatsIn = (count: number) =>
  `${count.toLocaleString()} ${count === 1 ? 'seat' : 'seats'}`;

export const usageOf = (used: number, limit: number) =>
  `${used.toLocaleString()} of ${seatsIn(limit)} used.`;

/** What to do about it, if no seat is free. */
export function adviceFor(used: number, limit: number) {
  if (used < limit) return undefined;
  const state =
    used === limit
      ? 'No seat is free.'
      : `That is ${(used - limit).toLocaleString()} over the limit. Nobody loses their seat.`;
  return `${state} To add people, change the plan, or free seats by revoking invitations or removing members.`;
}

export function useHasNoSeat() {
  const { seatsUsed, plan } = useQuery(CurrentPlan).data?.organization ?? {};
  return (seatsUsed ?? 0) >= (plan?.seats ?? Infinity);
}

/** One line for where people are invited, if seats are limited. */
export function SeatsUsed() {
  const { slug } = useOrganization();
  const organization = useQuery(CurrentPlan).data?.organization;
  const used = organization?.seatsUsed;
  const limit = organization?.plan?.seats;
  if (used == null || limit == null) return null;
  const advice = adviceFor(used, limit);
  return (
    <Text size="sm" c={advice ? 'danger' : 'dimmed'}>
      {usageOf(used, limit)} {advice}{' '}
      <Anchor component={Link} href={`/o/${slug}/plan`} inherit underline="always">
        See the plan
      </Anchor>
    </Text>
  );
}
