import { useOrganization } from '../organization.ts';
import { Choices, type ChoicesProps } from './form.tsx';

interface Props extends Partial<Pick<ChoicesProps, 'label' | 'defaultValue' | 'onChange'>> {
  /** For a team or a guest, which cannot be an owner. */
  withoutOwner?: boolean;
}

/** Offers the roles that the user may give. */
export function RoleChoices({ withoutOwner, ...props }: Props) {
  const { roles, mayGive, templateRole } = useOrganization();
  const options = roles
    .filter((role) => mayGive(role) && !(withoutOwner && role === templateRole('owner')))
    .map(({ id, name, description }) => ({ value: id, label: name, description }));
  return <Choices name="roleIds" label="Roles" options={options} {...props} />;
}
