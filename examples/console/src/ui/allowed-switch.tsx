import { Button } from '@mantine/core';
import { useOrganization } from '../organization.ts';
import { FormDialog, useOpenDialog } from './dialog.tsx';
import { Section } from './page.tsx';

interface Props {
  title: string;
  isOn: boolean;
  /** What each state means. */
  on: string;
  off: string;
  set: (allowed: boolean) => Promise<unknown>;
}

/** For keys or apps. Those who cannot turn it see it only while it is off, as the explanation. */
export function AllowedSwitch({ title, isOn, on, off, set }: Props) {
  const { name, can, viewerMember } = useOrganization();
  const open = useOpenDialog();
  const mayTurn = can('manage:security') && !!viewerMember;
  if (isOn && !mayTurn) return null;

  const next = isOn ? 'off' : 'on';
  const ask = () =>
    open(
      <FormDialog
        title={`Turn ${next} ${title.toLowerCase()} in ${name}?`}
        submit={`Turn them ${next}`}
        done={`${title} are now ${next}.`}
        isDanger={isOn}
        onSubmit={() => set(!isOn)}
      >
        {isOn
          ? 'Members can add no more. Those that exist stop working too, at once, until you turn this on again.'
          : 'Members can add new ones, and those that exist work again.'}
      </FormDialog>,
    );
  return (
    <Section
      title={title}
      description={isOn ? `On. ${on}` : `Off. ${off}`}
      action={
        mayTurn && (
          <Button variant="default" onClick={ask}>
            Turn {next}
          </Button>
        )
      }
    />
  );
}
