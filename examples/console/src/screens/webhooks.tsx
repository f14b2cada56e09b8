import { useMutation, useQuery } from '@apollo/client/react';
import { Button, Text } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import type { WebhookRowFragment as Webhook } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, Status, Tags } from '../ui/display.tsx';
import { changedFrom, Choices, Field, listChanges, useAction } from '../ui/form.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { OldSecrets, RotateDialog, SecretDialog } from '../ui/secret.tsx';
import { Loaded } from '../ui/states.tsx';
import { DeliveriesDialog, NextAttempt } from './webhooks/deliveries.tsx';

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
    receivedEventTypes
    isEnabled
    disabledReason
    failingDelivery {
      id
      error
      nextAttemptAt
    }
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
const Delete = graphql(`
  mutation DeleteWebhook($id: ID!) {
    deleteWebhook(id: $id)
  }
`);

export default function WebhooksScreen() {
  const open = useOpenDialog();
  const act = useAction();
  const paging = usePaging();
  // An attempt is not an event, so nothing announces that one has failed.
  const query = useQuery(Webhooks, { variables: paging.variables, pollInterval: 5000 });
  const { can, canChangeAccess } = useOrganization();
  const mayManage = canChangeAccess('manage:webhooks');
  const eventTypes = useQuery(EventTypes).data?.eventTypes;
  /** The API lets nobody change or test a webhook that carries what they may not read. */
  const maySteer = ({ receivedEventTypes }: Webhook) =>
    mayManage &&
    !!eventTypes?.every(
      ({ action, permission }) =>
        !permission || can(permission) || !receivedEventTypes.includes(action),
    );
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
    const mayChange = maySteer(webhook);
    const maySend = mayChange && isEnabled;
    return [
      {
        label: 'Deliveries',
        onlyShows: true,
        run: () => open(<DeliveriesDialog {...{ webhook, maySend }} />),
      },
      maySend && {
        label: 'Send a test',
        run: () => act(test({ variables: { id } }), 'A test event is on its way.'),
      },
      mayChange && { label: 'Edit', run: () => open(<WebhookDialog webhook={webhook} />) },
      mayChange && {
        label: isEnabled ? 'Switch off' : 'Switch on',
        run: () => act(update({ variables: { id, input } }), 'Webhook saved.'),
      },
      mayChange && {
        label: 'Replace secret',
        run: () => open(<RotateDialog name={url} rotate={replaceSecret} />),
      },
      mayManage && { label: 'Delete', isDanger: true, run: () => open(confirmDeletion) },
    ];
  }

  return (
    <Page
      title="Webhooks"
      description="Addresses to which this organization's events are posted."
      action={mayManage && <Button onClick={() => open(<WebhookDialog />)}>New webhook</Button>}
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
              Status: (webhook) => (
                <div>
                  <Health {...webhook} />
                  <OldSecrets endAt={webhook.oldSecretsEndAt} />
                </div>
              ),
            }}
            menu={{ name: ({ url }) => url, actions }}
          />
        )}
      </Loaded>
    </Page>
  );
}

function Health({ isEnabled, failingDelivery }: Webhook) {
  if (!isEnabled) return <Status color="muted">Off</Status>;
  if (!failingDelivery) return <Status color="accent">On</Status>;
  return (
    <>
      <Status color="danger">Failing</Status>
      <Text size="sm" c="dimmed">
        Last attempt: {failingDelivery.error}
      </Text>
      <NextAttempt at={failingDelivery.nextAttemptAt} />
    </>
  );
}

/** `*`, and then each subject's pattern with its actions. */
function choicesOf(actions: string[]) {
  const patterns = actions.map((action) => action.replace(/\..*/, '.*'));
  const sorted = [...new Set([...patterns, ...actions])].sort();
  return [
    { value: '*', description: 'Every event that you may read' },
    ...sorted.map((value) => ({ value })),
  ];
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
        const fields = { url: text('url'), description: optional('description') };
        if (webhook) {
          const input = {
            ...changedFrom(webhook, fields),
            ...listChanges('eventTypes', webhook.eventTypes, list('eventTypes')),
          };
          return update({ variables: { id: webhook.id, input } });
        }
        const input = { ...fields, eventTypes: list('eventTypes') };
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
            options={choicesOf(
              eventTypes.flatMap(({ action, permission }) =>
                !permission || can(permission) ? action : [],
              ),
            )}
          />
        )}
      </Loaded>
    </FormDialog>
  );
}
