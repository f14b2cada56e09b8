import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import type { WebhookRowFragment as Webhook } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { Dialog, FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, Status, Tags, When, wordFor } from '../ui/display.tsx';
import { Choices, Field, useAction } from '../ui/form.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { OldSecrets, RotateDialog, SecretDialog } from '../ui/secret.tsx';
import { Loaded } from '../ui/states.tsx';

const Webhooks = graphql(`
  query Webhooks($first: Int, $after: String, $last: Int, $before: String) {
    organization {
      id
      webhooks(first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Page
        }
        nodes {
          ...WebhookRow
        }
      }
    }
  }
  fragment WebhookRow on Webhook {
    id
    url
    description
    eventTypes
    isEnabled
    disabledReason
    oldSecretsEndAt
  }
`);
const EventTypes = graphql(`
  query WebhookEventTypes {
    eventTypes {
      action
      permission
    }
  }
`);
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
            createdAt
          }
        }
      }
    }
  }
`);
const Create = graphql(`
  mutation CreateWebhook($input: CreateWebhookInput!) {
    createWebhook(input: $input) {
      secret
    }
  }
`);
const Update = graphql(`
  mutation UpdateWebhook($id: ID!, $input: UpdateWebhookInput!) {
    updateWebhook(id: $id, input: $input) {
      id
    }
  }
`);
const Rotate = graphql(`
  mutation RotateWebhookSecret($id: ID!, $overlapSeconds: Int) {
    rotateWebhookSecret(id: $id, overlapSeconds: $overlapSeconds) {
      secret
    }
  }
`);
const Test = graphql(`
  mutation TestWebhook($id: ID!) {
    testWebhook(id: $id) {
      id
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
const Delete = graphql(`
  mutation DeleteWebhook($id: ID!) {
    deleteWebhook(id: $id)
  }
`);

export default function WebhooksScreen() {
  const open = useOpenDialog();
  const act = useAction();
  const paging = usePaging();
  const query = useQuery(Webhooks, { variables: paging.variables });
  const [update] = useMutation(Update);
  const [rotate] = useMutation(Rotate, { fetchPolicy: 'no-cache' });
  const [test] = useMutation(Test);
  const [remove] = useMutation(Delete);

  function actions(webhook: Webhook) {
    const { id, url, isEnabled } = webhook;
    const replaceSecret = async (overlapSeconds: number | null) => {
      const { data } = await rotate({ variables: { id, overlapSeconds } });
      open(<SecretDialog values={{ Secret: data?.rotateWebhookSecret?.secret ?? '' }} />);
    };
    const confirmDeletion = (
      <FormDialog
        title="Delete the webhook?"
        submit="Delete webhook"
        done="Webhook deleted."
        isDanger
        onSubmit={() => remove({ variables: { id } })}
      >
        Nothing more is sent to {url}, and its deliveries are deleted.
      </FormDialog>
    );
    const input = { isEnabled: !isEnabled };
    return [
      { label: 'Deliveries', run: () => open(<DeliveriesDialog webhook={webhook} />) },
      isEnabled && {
        label: 'Send a test',
        run: () => act(test({ variables: { id } }), 'A test event is on its way.'),
      },
      { label: 'Edit', run: () => open(<WebhookDialog webhook={webhook} />) },
      {
        label: isEnabled ? 'Switch off' : 'Switch on',
        run: () => act(update({ variables: { id, input } }), 'Webhook saved.'),
      },
      { label: 'Replace secret', run: () => open(<RotateDialog rotate={replaceSecret} />) },
      { label: 'Delete', isDanger: true, run: () => open(confirmDeletion) },
    ];
  }

  return (
    <Page
      title="Webhooks"
      description="Addresses to which this organization's events are posted."
      action={<Button onClick={() => open(<WebhookDialog />)}>New webhook</Button>}
    >
      <Loaded query={query}>
        {({ organization }) => (
          <List
            of={organization.webhooks}
            paging={paging}
            empty="There are no webhooks yet."
            columns={{
              Endpoint: ({ url, description, disabledReason }) => (
                <Named name={url} detail={disabledReason ?? description} />
              ),
              Events: ({ eventTypes }) => <Tags names={eventTypes} />,
              Status: ({ isEnabled, oldSecretsEndAt }) => (
                <>
                  <Status color={isEnabled ? 'accent' : 'muted'}>{isEnabled ? 'On' : 'Off'}</Status>
                  <OldSecrets endAt={oldSecretsEndAt} />
                </>
              ),
            }}
            menu={{ name: ({ url }) => url, actions }}
          />
        )}
      </Loaded>
    </Page>
  );
}

function WebhookDialog({ webhook }: { webhook?: Webhook }) {
  const { can } = useOrganization();
  const open = useOpenDialog();
  const query = useQuery(EventTypes);
  const [create] = useMutation(Create, { fetchPolicy: 'no-cache' });
  const [update] = useMutation(Update);
  return (
    <FormDialog
      title={webhook ? 'Edit the webhook' : 'New webhook'}
      submit="Save webhook"
      done={webhook && 'Webhook saved.'}
      isWaiting={!query.data}
      onSubmit={async ({ text, optional, list }) => {
        const input = {
          url: text('url'),
          description: optional('description'),
          eventTypes: list('eventTypes'),
        };
        if (webhook) return update({ variables: { id: webhook.id, input } });
        const { data } = await create({ variables: { input } });
        open(<SecretDialog values={{ Secret: data?.createWebhook?.secret ?? '' }} />);
      }}
    >
      <Field name="url" label="URL" type="url" defaultValue={webhook?.url} data-autofocus />
      <Field name="description" label="Description" defaultValue={webhook?.description ?? ''} />
      <Loaded query={query}>
        {({ eventTypes }) => (
          <Choices
            name="eventTypes"
            label="Events"
            defaultValue={webhook?.eventTypes}
            // Those that it has are always listed, or saving would drop them unseen.
            options={eventTypes
              .filter(
                ({ action, permission }) =>
                  !permission || can(permission) || webhook?.eventTypes.includes(action),
              )
              .map(({ action }) => ({ value: action }))
              .sort((a, b) => a.value.localeCompare(b.value))}
          />
        )}
      </Loaded>
    </FormDialog>
  );
}

const COLORS = { DELIVERED: 'accent', PENDING: 'muted', FAILED: 'danger' } as const;

function DeliveriesDialog({ webhook }: { webhook: Webhook }) {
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
              Status: ({ status }) => <Status color={COLORS[status]}>{wordFor(status)}</Status>,
              Attempts: ({ attempts }) => attempts,
              Created: ({ createdAt }) => <When at={createdAt} withTime />,
            }}
            menu={{
              name: ({ eventType }) => eventType,
              actions: ({ id }) => [
                webhook.isEnabled && {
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
