import { useEffect } from 'react';
import type { AccessEnd } from '../api/errors.ts';
import { Page, Section } from '../ui/page.tsx';
import { SignInButton } from '../ui/sign-in-again.tsx';
import { SsoRequired } from './locked-out/sso-required.tsx';

interface Props {
  why: Exclude<AccessEnd, 'REMOVED'>;
  name: string;
  slug: string;
  retry: () => Promise<unknown>;
}

const CHECK_EVERY_MS = 15_000;

/** In place of an organization's screens, while it is suspended or refuses this kind of sign-in. */
export default function LockedOut(props: Props) {
  const { why, name, retry } = props;
  // No event comes any more, but another tab may have signed in anew, or the rule may be gone.
  useEffect(() => {
    const check = () => retry().catch(() => {});
    addEventListener('focus', check);
    // A suspension ends with no step of the user's.
    const timer = why === 'ORGANIZATION_SUSPENDED' ? setInterval(check, CHECK_EVERY_MS) : undefined;
    return () => {
      removeEventListener('focus', check);
      clearInterval(timer);
    };
  }, [why, retry]);

  return (
    <Page
      title={name}
      description="You are still a member, and your other organizations are not affected."
    >
      {why === 'ORGANIZATION_SUSPENDED' && (
        <Section
          title="This organization is suspended"
          description="Nobody can use it for now, and its data is kept. Contact support to learn why. This page opens by itself when the suspension ends."
        />
      )}
      {why === 'SSO_REQUIRED' && <SsoRequired {...props} />}
      {why === 'MFA_REQUIRED' && (
        <Section
          title="This organization requires a second factor"
          description="You signed in without one. If you have none, you can add one on the way."
          action={<SignInButton request={{ acr_values: 'mfa' }}>Use a second factor</SignInButton>}
        />
      )}
    </Page>
  );
}
