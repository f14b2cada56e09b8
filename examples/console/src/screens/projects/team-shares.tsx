import { useQuery } from '@apollo/client/react';
import { graphql } from '../../generated/gql.ts';
import { Picker, useSearch, type PickerProps } from '../../ui/picker.tsx';

graphql(`
  fragment TeamOfShare on Share {
    team {
      id
      name
    }
  }
`);
const TeamOptions = graphql(`
  query TeamOptions($search: String) {
    organization {
      id
      teams(search: $search) {
        pageInfo {
          hasNextPage
        }
        nodes {
          id
          name
        }
      }
    }
  }
`);

/** Gives its form `teamIds`. It needs read:members. */
export function TeamPicker(props: PickerProps) {
  const search = useSearch();
  const { data, previousData, error } = useQuery(TeamOptions, {
    variables: { search: search.text },
    fetchPolicy: 'no-cache',
  });
  const page = (data ?? previousData)?.organization.teams;
  return (
    <Picker
      {...props}
      name="teamIds"
      search={search}
      options={page?.nodes.map(({ id, name }) => ({ value: id, label: name }))}
      hasMore={page?.pageInfo.hasNextPage}
      error={error}
    />
  );
}
