import { useMutation, useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { graphql } from '../../generated/gql.ts';
import type { PlanOfQuery } from '../../generated/graphql.ts';
import { FormDialog, useOpenDialog } from '../../ui/dialog.tsx';
import { Named } from '../../ui/display.tsx';
import { SelectField } from '../../ui/form.tsx';
import { Section } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { CountField, countIn } from '../count-field.tsx';

const PlanOf = graphql(`
  query PlanOf($id: ID!) {
    planOf(organizationId: $id) {
      id
      name
      seats
    }
    seatsUsedOf(organizationId: $id)
    plans {
      id
      name
      seats
    }
  }
`);
const SetPlan = graphql(`
  mutation SetOrganizationPlan($id: ID!, $planId: ID!, $seats: Int) {
    setOrganizationPlan(organizationId: $id, planId: $planId, seats: $seats) {
      id
    }
  }
`);

const limitOf = (seats: number | null = null) =>
  seats === null ? 'no limit' : `at most ${seats.toLocaleString()}`;

export function PlanSection({ id, name }: { id: string; name: string }) {
  const open = useOpenDialog();
  const query = useQuery(PlanOf, { variables: { id }, fetchPolicy: 'no-cache' });
  const [setPlan] = useMutation(SetPlan);

  function ask({ planOf: plan, plans }: PlanOfQuery) {
    const listed = plans.find((it) => it.id === plan?.id);
    open(
      <FormDialog
        title={`Set the plan of ${name}`}
        submit="Set plan"
        done="The plan is set."
        onSubmit={(values) =>
          setPlan({
            variables: { id, planId: values.text('planId'), seats: countIn(values, 'seats') },
          })
        }
      >
        <SelectField
          name="planId"
          label="Plan"
          data={plans.map((it) => ({
            value: it.id,
            label: `${it.name} (seats: ${limitOf(it.seats)})`,
          }))}
          defaultValue={listed?.id}
          data-autofocus
        />
        <CountField
          name="seats"
          label="Seats"
          description="Leave it blank for the plan’s own number. Nobody is removed if there are too few."
          defaultValue={(plan?.seats !== listed?.seats && plan?.seats) || ''}
        />
      </FormDialog>,
    );
  }

  const { data } = query;
  return (
    <Section
      title="Plan"
      action={
        !!data?.plans.length && (
          <Button variant="default" onClick={() => ask(data)}>
            Change plan
          </Button>
        )
      }
    >
      <Loaded query={query}>
        {({ planOf: plan, seatsUsedOf: used }) => (
          <Named
            name={plan?.name ?? 'No plan'}
            detail={`Seats: ${used?.toLocaleString()} used, ${limitOf(plan?.seats)}.`}
          />
        )}
      </Loaded>
    </Section>
  );
}
