import { useMutation, useQuery } from '@apollo/client/react';
import { Button, Group } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import type { HeldFragment as Held } from '../../generated/graphql.ts';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { When } from '../../ui/display.tsx';
import { Section } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';

const All = graphql(`
  query HeldOrganizations {
    viewer {
      id
      heldOrganizations {
        ...Held
      }
    }
  }
  fragment Held on HeldOrganization {
    id
    name
    createdAt
    otherMemberCount
    machineClientCount
    hasOtherOwner
  }
`);
const Keep = graphql(`
  mutation KeepHeldOrganization($id: ID!) {
    keepHeldOrganization(id: $id)
  }
`);
const Disown = graphql(`
  mutation DisownHeldOrganization($id: ID!) {
    disownHeldOrganization(id: $id)
  }
`);

export const useHeld = (skip: boolean) => useQuery(All, { skip });

export function HeldOrganizations({ query }: { query: ReturnType<typeof useHeld> }) {
  const open = useOpenDialog();
  const [keep] = useMutation(Keep);
  const [disown] = useMutation(Disown);
  if (!query.data && !query.error) return null;

  const askToKeep = ({ id, name, otherMemberCount, machineClientCount }: Held) =>
    open(
      <FormDialog
        title={`Keep ${name}?`}
        submit="Keep organization"
        done={`${name} is open again.`}
        onSubmit={() => keep({ variables: { id } })}
      >
        Keep it only if you created it. Its other members ({otherMemberCount}), machine clients (
        {machineClientCount}) and integrations get their access back.
      </FormDialog>,
    );
  const askToDisown = ({ id, name, hasOtherOwner }: Held) =>
    open(
      <FormDialog
        title={`Disown ${name}?`}
        submit="Disown organization"
        done={`You disowned ${name}.`}
        isDanger
        onSubmit={() => disown({ variables: { id } })}
      >
        {hasOtherOwner
          ? 'You leave it to its other owners, and it opens again for them.'
          : 'It has no other owner, so it is erased now, with all its data. This cannot be undone.'}
      </FormDialog>,
    );

  return (
    <Loaded query={query}>
      {({ viewer }) =>
        viewer?.heldOrganizations?.map((held) => (
          <Section
            key={held.id}
            title={`Is ${held.name} yours?`}
            description={
              <>
                It was created on <When at={held.createdAt} />, before your address was verified.
                Someone else may have done that. Nobody can use it until you choose.
              </>
            }
            action={
              <Group gap="xs">
                <Button variant="light" color="danger" onClick={() => askToDisown(held)}>
                  It is not mine
                </Button>
                <Button variant="default" onClick={() => askToKeep(held)}>
                  Keep it
                </Button>
              </Group>
            }
          />
        ))
      }
    </Loaded>
  );
}
