import { useMutation, useQuery } from '@apollo/client/react';
import { Button, Group, Text } from '@mantine/core';
import { useState } from 'react';
import { graphql } from '../../generated/gql.ts';
import type { ProjectSharesFragment, ShareLevel } from '../../generated/graphql.ts';
import { useOrganization } from '../../organization.ts';
import { Dialog, StepDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Named, wordFor } from '../../ui/display.tsx';
import { Form, SelectField, useAction } from '../../ui/form.tsx';
import { List } from '../../ui/list.tsx';
import { MemberName } from '../../ui/member-name.tsx';
import { MemberPicker, nameOf } from '../../ui/picker.tsx';
import { Changing } from '../../ui/read-only.tsx';
import { Loaded, Problem } from '../../ui/states.tsx';
import { TeamPicker } from './team-shares.tsx';

const Shares = graphql(`
  query Shares($id: ID!) {
    project(id: $id) {
      ...ProjectShares
    }
  }
  fragment ProjectShares on Project {
    id
    name
    isRestricted
    viewerMayRestrict
    shares {
      id
      level
      member {
        ...MemberName
      }
      ...TeamOfShare
    }
  }
`);
const SetRestricted = graphql(`
  mutation SetProjectRestricted($id: ID!, $isRestricted: Boolean!) {
    setProjectRestricted(id: $id, isRestricted: $isRestricted) {
      id
    }
  }
`);
const ShareWith = graphql(`
  mutation ShareProject($id: ID!, $input: ShareInput!) {
    shareProject(id: $id, input: $input) {
      id
    }
  }
`);
const Unshare = graphql(`
  mutation UnshareProject($id: ID!, $shareId: ID!) {
    unshareProject(id: $id, shareId: $shareId)
  }
`);

type Project = ProjectSharesFragment;
type Share = NonNullable<Project['shares']>[number] & {
  team?: { id: string; name: string } | null;
};

const LEVELS: ShareLevel[] = ['VIEW', 'EDIT', 'MANAGE'];

// Without read:members, the API does not say who holds the shares of others.
const holderId = ({ member, team }: Share) => (member ?? team)?.id;
const holderName = ({ member, team }: Share) =>
  member ? nameOf(member) : (team?.name ?? 'Someone else');

export function ShareDialog({ project: { id, name } }: { project: { id: string; name: string } }) {
  const { can } = useOrganization();
  const query = useQuery(Shares, { variables: { id } });
  return (
    <Dialog title={`Share ${name}`}>
      <Loaded query={query}>
        {({ project }) =>
          project?.shares ? (
            <>
              <Restriction project={project} />
              <ShareList project={project} shares={project.shares} />
              {can('read:members') ? (
                <ShareForm id={id} taken={project.shares.map(holderId)} />
              ) : (
                'To share it with others, you need the permission read:members.'
              )}
            </>
          ) : (
            'You can no longer manage this project.'
          )
        }
      </Loaded>
    </Dialog>
  );
}

function Restriction({ project }: { project: Project }) {
  const { id, name, isRestricted, viewerMayRestrict } = project;
  const open = useOpenDialog();
  const [setRestricted] = useMutation(SetRestricted);
  const verb = isRestricted ? 'Open' : 'Restrict';
  const ask = () =>
    open(
      <StepDialog
        title={`${verb} ${name}?`}
        submit={`${verb} project`}
        done={isRestricted ? 'Project opened.' : 'Project restricted.'}
        from={<ShareDialog project={project} />}
        onSubmit={() => setRestricted({ variables: { id, isRestricted: !isRestricted } })}
      >
        {isRestricted
          ? 'Every member but guests can then do with it what their roles allow.'
          : 'It disappears for everyone without a share. Its creator gets one.'}
        {!viewerMayRestrict && ' You cannot restrict it again.'}
      </StepDialog>,
    );
  return (
    <Group justify="space-between" wrap="nowrap">
      <Named
        name={isRestricted ? 'Restricted' : 'Open'}
        detail={
          isRestricted
            ? 'It takes a share, or manage:restricted, to see it.'
            : 'Roles alone decide. Shares count only for guests.'
        }
      />
      {(isRestricted || viewerMayRestrict) && (
        <Changing>
          <Button variant="default" flex="none" onClick={ask}>
            {isRestricted ? 'Open to all' : 'Restrict'}
          </Button>
        </Changing>
      )}
    </Group>
  );
}

function ShareList({ project, shares }: { project: Project; shares: Share[] }) {
  const { id, isRestricted } = project;
  const { can, isGuest, isInTeam, viewerMember } = useOrganization();
  const open = useOpenDialog();
  const act = useAction();
  const [shareWith] = useMutation(ShareWith);
  const [unshare] = useMutation(Unshare);
  const needsShare = (isRestricted || isGuest) && !can('manage:restricted');
  const own = shares.filter(({ member, team }) =>
    team ? isInTeam(team) : member?.id === viewerMember?.id,
  );

  /** Without a level, takes the share away. */
  function change(share: Share, level?: ShareLevel) {
    const holder = { memberId: share.member?.id, teamId: share.team?.id };
    const done = `${level ? 'Level changed' : 'Share removed'} for ${holderName(share)}.`;
    const send = () =>
      level
        ? shareWith({ variables: { id, input: { ...holder, level } } })
        : unshare({ variables: { id, shareId: share.id } });
    const levels = own.map((it) => (it === share ? level : it.level));
    const left = LEVELS.findLast((it) => levels.includes(it));
    if (!needsShare || left === 'MANAGE') return act(send(), done);
    open(
      <StepDialog
        title="Give up your own access?"
        submit="Give up access"
        done={done}
        isDanger
        from={<ShareDialog project={project} />}
        onSubmit={send}
      >
        <Problem>
          You will {left ? `only be able to ${left.toLowerCase()}` : 'no longer see'} {project.name}
          , and cannot undo this yourself.
        </Problem>
      </StepDialog>,
    );
  }

  return (
    <List
      of={{ nodes: shares }}
      empty="It is shared with nobody."
      columns={{
        'Shared with': (share) =>
          share.member ? (
            <MemberName member={share.member} />
          ) : (
            <Named name={holderName(share)} detail={share.team && 'Team'} />
          ),
        Level: ({ level }) => (
          <Text size="sm" miw="max-content">
            {wordFor(level)}
          </Text>
        ),
      }}
      menu={{
        name: holderName,
        actions: (share) => [
          ...LEVELS.filter((level) => holderId(share) && level !== share.level).map((level) => ({
            label: `Change to ${wordFor(level)}`,
            run: () => change(share, level),
          })),
          { label: 'Remove', isDanger: true, run: () => change(share) },
        ],
      }}
    />
  );
}

function ShareForm({ id, taken }: { id: string; taken: (string | undefined)[] }) {
  const [shareWith] = useMutation(ShareWith);
  // A new key empties a picker.
  const [round, setRound] = useState(0);
  return (
    <Form
      submit="Share"
      done="Project shared."
      onSubmit={async ({ text, list }) => {
        const level = text('level') as ShareLevel;
        const holders = [
          ...list('memberIds').map((memberId) => ({ memberId })),
          ...list('teamIds').map((teamId) => ({ teamId })),
        ];
        if (holders.length === 0) throw new Error('Choose whom to share it with.');
        for (const holder of holders)
          await shareWith({ variables: { id, input: { ...holder, level } } });
        setRound(round + 1);
      }}
    >
      <MemberPicker key={`members ${round}`} label="Add members" taken={taken} />
      <TeamPicker key={`teams ${round}`} label="Add teams" taken={taken} />
      <SelectField
        name="level"
        label="Level"
        description="View reads, Edit also changes, and Manage also deletes and shares. Their roles must allow it too."
        data={LEVELS.map((value) => ({ value, label: wordFor(value) }))}
      />
    </Form>
  );
}
