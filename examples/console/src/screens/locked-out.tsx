import { useEffect } from 'react';
import { Page, Section } from '../ui/page.tsx';
import { SignInButton } from '../ui/sign-in-again.tsx';

/** In place of an organization's screens, while it refuses this sign-in with `MFA_REQUIRED`. */
export default function LockedOut(props: { name: string; retry: () => Promise<unknown> }) {
  const { name, retry } = props;
  // No event comes any more, but another tab may have given the factor, or the rule may be gone.
  useEffect(() => {
    const check = () => retry().catch(() => {});
    addEventListener('focus', check);
    return () => removeEventListener('focus', check);
  }, [retry]);

  return (
    <Page
      title={name}
      description="You are still a member, and your other organizations are not affected."
    >
      <Section
        title="This organization requires a second factor"
        description="You signed in without one. If you have none, you can add one on the way."
        action={<SignInButton request={{ acr_values: 'mfa' }}>Use a second factor</SignInButton>}
      />
    </Page>
  );
}
