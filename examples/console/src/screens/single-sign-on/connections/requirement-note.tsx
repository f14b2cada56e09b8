import { useQuery } from '@apollo/client/react';
import { graphql } from '../../../generated/gql.ts';

const Requirement = graphql(`
  query SsoRequirement {
    organization {
      id
      ssoConnections {
        id
        isRequired
        enforcedDomains
      }
    }
  }
`);

/** What verifying or removing a domain does to a requirement of single sign-on. */
export function RequirementNote({ domain, on }: { domain: string; on: 'verify' | 'remove' }) {
  const { data } = useQuery(Requirement);
  const required = data?.organization.ssoConnections?.find(({ isRequired }) => isRequired);
  if (!required) return null;
  const isCovered = required.enforcedDomains.includes(domain);
  if (on === 'verify' && !isCovered) {
    return (
      <b>
        Verifying it requires single sign-on of members with an address in {domain}, at once. Owners
        are exempt.
      </b>
    );
  }
  if (on === 'remove' && isCovered) {
    return (
      <b>
        Members with an address in {domain} can then get in with a password, even if your provider
        has shut them out.
        {required.enforcedDomains.length === 1 && ' Single sign-on is then required of nobody.'}
      </b>
    );
  }
}
