import { useState } from 'react';
import { useOrganization, type Role } from '../organization.ts';
import { Choices, listChanges, type ChoicesProps } from './form.tsx';
import { Problem } from './states.tsx';

interface Props extends Partial<Pick<ChoicesProps, 'label' | 'defaultValue' | 'onChange'>> {
  /** For a team or a guest, which cannot be an owner. */
  withoutOwner?: boolean;
  /** The only owner cannot give that role up. */
  isLastOwner?: boolean;
}

/** Offers the roles that the user may give, and says so if a ticked one is deleted meanwhile. */
export function RoleChoices(props: Props) {
  const { withoutOwner, isLastOwner, defaultValue = [], onChange, ...choices } = props;
  const { roles, mayGive, templateRole } = useOrganization();
  const exists = (id: string) => roles.some((role) => role.id === id);
  const isOwner = (role: Role) => role === templateRole('owner');
  const [ticked, setTicked] = useState(roles.filter(({ id }) => defaultValue.includes(id)));
  const deleted = ticked.filter(({ id }) => !exists(id));
  const allowed = roles.filter((role) => !(withoutOwner && isOwner(role)));
  return (
    <>
      <Choices
        name="roleIds"
        label="Roles"
        {...choices}
        options={allowed.filter(mayGive).map((role) => ({
          value: role.id,
          label: role.name,
          description: role.description,
          ...(isLastOwner &&
            isOwner(role) && { disabled: true, description: 'First make someone else an owner.' }),
        }))}
        defaultValue={defaultValue.filter((id) => allowed.some((role) => role.id === id))}
        onChange={(ids) => {
          setTicked([...deleted, ...roles.filter(({ id }) => ids.includes(id))]);
          onChange?.(ids);
        }}
      />
      {deleted.map(({ id, name }) => (
        <Problem key={id}>The role {name} has been deleted. You can go on without it.</Problem>
      ))}
    </>
  );
}

/** Spread `choices` on `RoleChoices`. `changes` are then what the user has ticked and unticked. */
export function useRoleChanges(holder: { roles: { id: string }[] } | undefined) {
  const { roles, mayGive } = useOrganization();
  const shown = holder?.roles.map(({ id }) => id) ?? [];
  const [ticked, setTicked] = useState(shown);
  const isOffered = (id: string) => roles.some((role) => role.id === id && mayGive(role));
  const changes = listChanges('roleIds', shown.filter(isOffered), ticked.filter(isOffered));
  return { changes, choices: { defaultValue: shown, onChange: setTicked } };
}
