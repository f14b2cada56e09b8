import type { ReactNode } from 'react';
import { brand } from './brand.ts';

export function TopBar({ children }: { children: ReactNode }) {
  return (
    <header className="top-bar">
      <h1 className="brand">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d={brand.logoPath} />
        </svg>
        {brand.name}
      </h1>
      {children}
    </header>
  );
}

export const MailboxLink = () => (
  <a href="/dev/mail" target="_blank">
    Mailbox
  </a>
);
