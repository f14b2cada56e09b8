import { randomUUID } from 'node:crypto';
import { useApp } from '../../support/app.ts';
import { createOperator } from '../operator-fixtures.ts';

const app = useApp();

test('a machine is told that only a person can remove a lost factor', async () => {
  const { api } = await createOperator(app, 'machine');
  const mutation = `mutation ($password: String) { removeLostFactor(id: "${randomUUID()}", password: $password) }`;
  for (const password of [null, 'any password']) {
    expect(await api.refusal(mutation, { password })).toMatchObject({
      code: 'FORBIDDEN',
      message: expect.stringContaining('Only a person'),
    });
  }
});
