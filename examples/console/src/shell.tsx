import { Anchor, Burger, Divider, Group, NavLink, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { OperatorOnly } from './operator/entry.tsx';
import type { Organization } from './organization.ts';
import type { Screen } from './screens.ts';
import { Dialogs } from './ui/dialog.tsx';
import { Brand } from './ui/display.tsx';
import { focusHeading } from './ui/page.tsx';
import { OrganizationSwitcher } from './ui/switcher.tsx';

export function Shell(props: {
  organization?: Organization;
  screens?: Screen[];
  children: ReactNode;
}) {
  const { organization, screens = [] } = props;
  const [location] = useLocation();
  const [isOpen, setIsOpen] = useState(false);
  const link = (href: string, label: string, isActive = href === location) => (
    <NavLink
      key={href}
      component={Link}
      href={href}
      label={label}
      variant="light"
      active={isActive}
      aria-current={href === location ? 'page' : undefined}
      onClick={() => setIsOpen(false)}
    />
  );

  return (
    <div className="shell">
      <header>
        <Anchor
          className="skip"
          href="#content"
          onClick={(event) => {
            event.preventDefault();
            focusHeading();
          }}
        >
          Skip to content
        </Anchor>
        <Group justify="space-between" px="xs" wrap="nowrap">
          <Brand />
          <Text size="sm" c="dimmed" truncate hiddenFrom="md" ml="auto">
            {organization?.name}
          </Text>
          <Burger
            size="sm"
            hiddenFrom="md"
            aria-label="Navigation"
            aria-expanded={isOpen}
            opened={isOpen}
            onClick={() => setIsOpen(!isOpen)}
          />
        </Group>
        <nav data-open={isOpen || undefined}>
          <OrganizationSwitcher current={organization} />
          {screens.map(({ path, label }) => link(`/o/${organization?.slug}/${path}`, label))}
          {organization && <Divider mt="auto" mb={6} />}
          {link('/', 'Organizations')}
          {link('/account', 'Account')}
          {link('/account/security', 'Security')}
          <OperatorOnly>{link('/operator', 'Operator', /^\/operator/.test(location))}</OperatorOnly>
        </nav>
      </header>
      <main id="content">
        <Dialogs key={location}>{props.children}</Dialogs>
      </main>
    </div>
  );
}
