import { makeVar } from '@apollo/client';
import { useReactiveVar } from '@apollo/client/react';
import { Affix, Notification } from '@mantine/core';

const current = makeVar<{ text: string; stays: boolean } | null>(null);

/** Says what has happened. Bad news `stays` until it is dismissed. */
export function notify(text: string, { stays = false } = {}) {
  const notice = current({ text, stays });
  if (!stays) setTimeout(() => current() === notice && current(null), 5000);
}

export function Notices() {
  const notice = useReactiveVar(current);
  return (
    // Always there, because a screen reader announces only changes to a region that it knows.
    <Affix role="status" position={{ bottom: 16, right: 16 }} zIndex={300} maw="min(26rem, 90vw)">
      {notice && (
        <Notification
          role="none"
          withBorder
          color={notice.stays ? 'danger' : 'accent'}
          styles={{ description: { color: 'var(--text)' } }}
          closeButtonProps={{ 'aria-label': 'Dismiss' }}
          onClose={() => current(null)}
        >
          {notice.text}
        </Notification>
      )}
    </Affix>
  );
}
