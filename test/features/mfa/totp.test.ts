import { decodeJwt } from 'jose';
import { useAppWithMail } from '../../support/mail.ts';
import { CHALLENGE, createEnrolledUser, givePassword } from './operations.ts';

const { app } = useAppWithMail();
test('smoke', async () => {
  const user = await createEnrolledUser(app);
  const { page, redeem } = await givePassword(app, user);
  expect(page.title).toBe(CHALLENGE);
  const session = await redeem(await page.submit({ code: user.nextCode() }));
  expect(decodeJwt(session.tokens.id_token).amr).toEqual(['pwd', 'otp', 'mfa']);
});
