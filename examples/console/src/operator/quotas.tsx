import { useMutation, useQuery } from '@apollo/client/react';
import { graphql } from '../generated/gql.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named } from '../ui/display.tsx';
import { List } from '../ui/list.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { CountField, countIn } from './count-field.tsx';

const QuotasOf = graphql(`
  query QuotasOf($organizationId: ID, $userId: ID) {
    quotas(organizationId: $organizationId, userId: $userId) {
      name
      limit
      used
    }
  }
`);
const SetQuota = graphql(`
  mutation SetQuota($name: String!, $limit: Int, $organizationId: ID, $userId: ID) {
    setQuota(name: $name, limit: $limit, organizationId: $organizationId, userId: $userId) {
      name
    }
  }
`);

interface Props {
  holder: { organizationId: string } | { userId: string };
  holderName: string;
}

export function Quotas({ holder, holderName }: Props) {
  const open = useOpenDialog();
  const query = useQuery(QuotasOf, { variables: holder, fetchPolicy: 'no-cache' });
  const [setQuota] = useMutation(SetQuota);

  const ask = (name: string, limit: number) =>
    open(
      <FormDialog
        title={`Set ${name} for ${holderName}`}
        submit="Set limit"
        done="The limit is set."
        onSubmit={(values) =>
          setQuota({ variables: { ...holder, name, limit: countIn(values, 'limit') } })
        }
      >
        <CountField
          name="limit"
          label="Limit"
          description="Leave it blank for the limit that applies without one of its own."
          defaultValue={limit}
          data-autofocus
        />
      </FormDialog>,
    );

  return (
    <Section title="Quotas" description="Nothing is removed when a limit is lowered." isWide>
      <Loaded query={query}>
        {({ quotas }) => (
          <List
            of={{ nodes: (quotas ?? []).map((quota) => ({ ...quota, id: quota.name })) }}
            empty="There are no quotas."
            columns={{
              Quota: ({ name }) => <Named name={name} />,
              Used: ({ used, limit }) => `${used?.toLocaleString()} of ${limit.toLocaleString()}`,
            }}
            menu={{
              name: ({ name }) => name,
              actions: ({ name, limit }) => [{ label: 'Set limit', run: () => ask(name, limit) }],
            }}
          />
        )}
      </Loaded>
    </Section>
  );
}
