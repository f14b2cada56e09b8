import { useMutation, useQuery } from '@apollo/client/react';
import { Button, Checkbox } from '@mantine/core';
import { graphql } from '../generated/gql.ts';
import type { ProjectRowFragment } from '../generated/graphql.ts';
import { useOrganization } from '../organization.ts';
import { FormDialog, useOpenDialog } from '../ui/dialog.tsx';
import { Named, Status, When, wordFor } from '../ui/display.tsx';
import { changedFrom, Field } from '../ui/form.tsx';
import { List, usePaging } from '../ui/list.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { ShareDialog } from './projects/share-dialog.tsx';

const Projects = graphql(`
  query Projects($first: Int, $after: String, $last: Int, $before: String) {
    organization {
      id
      projects(first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Page
        }
        nodes {
          ...ProjectRow
        }
      }
    }
  }
  fragment ProjectRow on Project {
    id
    name
    description
    createdAt
    isRestricted
    viewerLevel
  }
`);
const Create = graphql(`
  mutation CreateProject($input: CreateProjectInput!) {
    createProject(input: $input) {
      id
    }
  }
`);
const Update = graphql(`
  mutation UpdateProject($id: ID!, $input: UpdateProjectInput!) {
    updateProject(id: $id, input: $input) {
      id
    }
  }
`);
const Delete = graphql(`
  mutation DeleteProject($id: ID!) {
    deleteProject(id: $id)
  }
`);

/** An API without sharing has no levels. */
type Project = ProjectRowFragment & { viewerLevel?: string };

export default function ProjectsScreen() {
  const { can, canChangeAccess, isGuest } = useOrganization();
  const open = useOpenDialog();
  const paging = usePaging();
  const query = useQuery(Projects, { variables: paging.variables });
  const [remove] = useMutation(Delete);
  const mayWrite = can('write:projects');
  // A share never gives more than the roles do.
  const levelOf = ({ viewerLevel = 'MANAGE' }: Project) => (mayWrite ? viewerLevel : 'VIEW');

  const askToDelete = ({ id, name }: Project) =>
    open(
      <FormDialog
        title={`Delete ${name}?`}
        submit="Delete project"
        done="Project deleted."
        isDanger
        onSubmit={() => remove({ variables: { id } })}
      >
        It is deleted for everyone, and cannot be restored.
      </FormDialog>,
    );

  function actions(project: Project) {
    const level = levelOf(project);
    const mayManage = level === 'MANAGE';
    return [
      level !== 'VIEW' && { label: 'Edit', run: () => open(<ProjectDialog project={project} />) },
      mayManage &&
        canChangeAccess('write:projects') && {
          label: 'Share',
          onlyShows: true,
          run: () => open(<ShareDialog project={project} />),
        },
      mayManage && { label: 'Delete', isDanger: true, run: () => askToDelete(project) },
    ];
  }

  return (
    <Page
      title="Projects"
      description={
        isGuest
          ? 'As a guest, you see those that are shared with you.'
          : 'A restricted one is only for those whom it is shared with.'
      }
      action={mayWrite && <Button onClick={() => open(<ProjectDialog />)}>New project</Button>}
    >
      <Loaded query={query}>
        {({ organization }) => (
          <List
            of={organization.projects}
            paging={paging}
            empty="There are no projects that you can see."
            columns={{
              Project: ({ name, description }) => <Named name={name} detail={description} />,
              Access: ({ isRestricted }) => (
                <Status color={isRestricted ? 'accent' : 'muted'}>
                  {isRestricted ? 'Restricted' : 'Open'}
                </Status>
              ),
              'You can': (project) => <Status color="muted">{wordFor(levelOf(project))}</Status>,
              Created: ({ createdAt }) => <When at={createdAt} />,
            }}
            menu={{ name: ({ name }) => name, actions }}
          />
        )}
      </Loaded>
    </Page>
  );
}

function ProjectDialog({ project }: { project?: Project }) {
  const { can, viewerMember } = useOrganization();
  // Support staff get no share, so they could not see what they had created.
  const mayRestrict = !!viewerMember || can('manage:restricted');
  const [create] = useMutation(Create);
  const [update] = useMutation(Update);
  return (
    <FormDialog
      title={project ? `Edit ${project.name}` : 'New project'}
      submit="Save project"
      done="Project saved."
      onSubmit={({ text, optional }) => {
        const fields = { name: text('name'), description: optional('description') };
        return project
          ? update({ variables: { id: project.id, input: changedFrom(project, fields) } })
          : create({ variables: { input: { ...fields, isRestricted: !!text('isRestricted') } } });
      }}
    >
      <Field name="name" label="Name" defaultValue={project?.name} data-autofocus />
      <Field name="description" label="Description" defaultValue={project?.description ?? ''} />
      {!project && mayRestrict && (
        <Checkbox
          name="isRestricted"
          label="Restricted"
          description="Until you share it, only you and those with manage:restricted see it."
        />
      )}
    </FormDialog>
  );
}
