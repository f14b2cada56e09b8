import { useMutation, useQuery } from '@apollo/client/react';
import { Text } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import type { WebhookRowFragment as Webhook } from '../../generated/graphql.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Named, Status, When, wordFor } from '../../ui/display.tsx';
import { useAction } from '../../ui/form.tsx';
import { List, usePaging } from '../../ui/list.tsx';
import { Loaded } from '../../ui/states.tsx';

const Deliveries = graphql(`
  query WebhookDeliveries($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {
    organization {
      id
      webhook(id: $id) {
        id
        deliveries(first: $first, after: $after, last: $last, before: $before) {
          totalCount
          pageInfo {
            ...Page
          }
          nodes {
            id
            eventType
            status
            attempts
            responseStatus
            error
            nextAttemptAt
            createdAt
          }
        }
      }
    }
  }
`);
const Redeliver = graphql(`
  mutation Redeliver($id: ID!) {
    redeliverWebhookDelivery(id: $id) {
      id
    }
  }
`);

const COLORS = { DELIVERED: 'accent', PENDING: 'muted', FAILED: 'danger' } as const;

export const NextAttempt = ({ at }: { at: string | null }) =>
  at && (
    <Text size="sm" c="dimmed">
      Next attempt: <When at={at} withTime />
    </Text>
  );

export function DeliveriesDialog({ webhook, maySend }: { webhook: Webhook; maySend: boolean }) {
  const act = useAction();
  const [redeliver] = useMutation(Redeliver);
  const paging = usePaging({ id: webhook.id });
  // An attempt is not an event, so nothing announces its outcome.
  const query = useQuery(Deliveries, { variables: paging.variables, pollInterval: 2000 });

  return (
    <Dialog title={`Deliveries to ${webhook.url}`} isWide>
      <Loaded query={query}>
        {({ organization }) => (
          <List
            of={organization.webhook?.deliveries}
            paging={paging}
            empty="Nothing has been sent in the last 30 days."
            columns={{
              Event: ({ eventType, error, responseStatus }) => (
                <Named
                  name={eventType}
                  detail={error ?? (responseStatus && `Answered ${responseStatus}`)}
                />
              ),
              Status: ({ status, nextAttemptAt }) => (
                <div>
                  <Status color={COLORS[status]}>{wordFor(status)}</Status>
                  <NextAttempt at={nextAttemptAt} />
                </div>
              ),
              Attempts: ({ attempts }) => attempts,
              Created: ({ createdAt }) => <When at={createdAt} withTime />,
            }}
            menu={{
              name: ({ eventType }) => eventType,
              actions: ({ id }) => [
                maySend && {
                  label: 'Send again',
                  run: () => act(redeliver({ variables: { id } }), 'It is on its way again.'),
                },
              ],
            }}
          />
        )}
      </Loaded>
    </Dialog>
  );
}
