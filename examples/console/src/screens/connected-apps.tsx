import { useMutation, useQuery } from '@apollo/client/react';
import { graphql } from '../generated/gql.ts';
import type { AppRowFragment as App } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { AllowedSwitch } from '../ui/allowed-switch.tsx';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, PermissionNames, When } from '../ui/display.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';

const Apps = graphql(`
  query ConnectedApps($first: Int, $after: String, $last: Int, $before: String) {
    organization {
      id
      allowsApps
      connectedApps(first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Page
        }
        nodes {
          ...AppRow
        }
      }
    }
  }
  fragment AppRow on ConnectedApp {
    id
    name
    host
    permissions
    lastUsedAt
    member {
      ...MemberName
    }
  }
`);
const Disconnect = graphql(`
  mutation DisconnectApp($id: ID!) {
    disconnectApp(id: $id)
  }
`);
const SetAllowed = graphql(`
  mutation SetAppsAllowed($allowed: Boolean!) {
    setAppsAllowed(allowed: $allowed) {
      id
    }
  }
`);

export default function ConnectedAppsScreen() {
  const { can, viewerMember } = useOrganization();
  const open = useOpenDialog();
  const paging = usePaging();
  const query = useQuery(Apps, { variables: paging.variables });
  const [disconnect] = useMutation(Disconnect);
  const [setAllowed] = useMutation(SetAllowed);
  const seesAll = can('manage:clients');

  const askToDisconnect = ({ id, name, host, member }: App) =>
    open(
      <FormDialog
        title={`Disconnect ${name}?`}
        submit="Disconnect app"
        done={`${name} is disconnected.`}
        isDanger
        onSubmit={() => disconnect({ variables: { id } })}
      >
        The app at {host} stops acting for {member.user.name} at once. To come back, it must ask
        again.
      </FormDialog>,
    );

  return (
    <Page
      title="Connected apps"
      description={`Outside apps and assistants that ${seesAll ? 'members' : 'you'} have let into this organization.`}
    >
      <Loaded query={query}>
        {({ organization: { connectedApps, allowsApps } }) => (
          <>
            <AllowedSwitch
              title="Outside apps"
              isOn={!!allowsApps}
              on="Members can connect apps that act for them."
              off="Members cannot connect apps, and those that are connected do not work."
              set={(allowed) => setAllowed({ variables: { allowed } })}
            />
            <List<App>
              of={connectedApps}
              paging={paging}
              empty="No app is connected. To connect one, start in that app."
              columns={{
                App: ({ name, host }) => <Named name={name} detail={host} />,
                ...(seesAll && {
                  Member: ({ member: { user } }) => <Named name={user.name} detail={user.email} />,
                }),
                Permissions: ({ permissions }) => <PermissionNames names={permissions} />,
                'Last used': ({ lastUsedAt }) =>
                  lastUsedAt ? <When at={lastUsedAt} withTime /> : 'Never',
              }}
              menu={{
                name: ({ name }) => name,
                // Support staff are no members, and cannot change who has access.
                actions: (app) => [
                  !!viewerMember && {
                    label: 'Disconnect',
                    isDanger: true,
                    run: () => askToDisconnect(app),
                  },
                ],
              }}
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}
