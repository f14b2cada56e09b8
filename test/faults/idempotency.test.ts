import { createOrganization } from '../support/fixtures.ts';
import { lockTable, untilWaitingForLock } from '../support/locks.ts';
import { useDeployments } from './support/deployment.ts';

const { deploy } = useDeployments();

test('after a kill -9 a retry runs what had not committed, and never what had', async () => {
  const { serve } = await deploy();
  const first = await serve();
  const [early, late] = [await createOrganization(first), await createOrganization(first)];
  const RENAME = 'updateOrganization(input: { name: "Renamed" }) { id }';
  const CREATE = 'createWidget(input: { name: "Plan" }) { id }';
  const send = (instance, { owner }, fields) =>
    instance.api(owner.api.token, { 'idempotency-key': 'k' }).attempt(`mutation { ${fields} }`);
  const sendBoth = (instance) =>
    Promise.all([send(instance, early, CREATE), send(instance, late, `${RENAME} ${CREATE}`)]);

  const release = await lockTable(first, 'widgets');
  const cutOff = sendBoth(first).catch((error) => error);
  await untilWaitingForLock(first, 2);
  await first.stop('SIGKILL');
  await release();
  expect(await cutOff).toBeInstanceOf(Error);

  const [ranAnew, lost] = await sendBoth(await serve());

  expect(ranAnew.data.createWidget).not.toBeNull();
  expect(lost.errors[0].extensions.code).toBe('IDEMPOTENCY_ANSWER_LOST');
  const widgets = await first.sql(
    'SELECT organization_id AS id FROM widgets WHERE organization_id = ANY ($1)',
    [[early.id, late.id]],
  );
  expect(widgets).toEqual([{ id: early.id }]);
});
