import { Button, Stack, type ButtonProps } from '@mantine/core';
import { apiErrors, needsSecondFactor, problemsOf } from '../api/errors.ts';
import { signIn, type SignInRequest } from '../api/session.ts';
import { notify } from './notices.tsx';

/** Leads to the hosted pages, and from there back to this screen. */
export const SignInButton = ({ request, ...button }: ButtonProps & { request: SignInRequest }) => (
  <Button
    {...button}
    onClick={() =>
      signIn(request).catch((error: unknown) =>
        notify(problemsOf(error).general ?? '', { stays: true }),
      )
    }
  />
);

const remedy = (text: string, label: string, request: SignInRequest) => (
  <Stack gap="xs" align="start">
    {text}
    <SignInButton variant="default" size="xs" request={request}>
      {label}
    </SignInButton>
  </Stack>
);

/** For a refusal that a new sign-in lifts. The API's own message speaks to the developer. */
export function remedyFor(error: unknown) {
  if (needsSecondFactor(error)) {
    return remedy(
      'This needs a sign-in with a second factor. If you have none, you can add one on the way. Then try again here.',
      'Use a second factor',
      { acr_values: 'mfa' },
    );
  }
  if (apiErrors(error).some(({ code }) => code === 'REAUTHENTICATION_REQUIRED')) {
    return remedy(
      'You signed in a while ago. Confirm that it is you, and then try again here.',
      'Sign in again',
      { prompt: 'login' },
    );
  }
}
