import { useQuery } from '@apollo/client/react';
import {
  Anchor,
  Burger,
  Button,
  Divider,
  Group,
  Menu,
  NavLink,
  Text,
  VisuallyHidden,
} from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { accountClient } from './api/client.ts';
import { graphql } from './generated/gql.ts';
import { OperatorOnly } from './operator/entry.tsx';
import type { Organization } from './organization.ts';
import type { Screen } from './screens.ts';
import { Dialogs } from './ui/dialog.tsx';
import { Brand, Icon, Picture } from './ui/display.tsx';
import { focusHeading } from './ui/page.tsx';

const Switcher = graphql(`
  query Switcher {
    organizations(first: 20) {
      nodes {
        id
        name
        slug
        logoUrl
      }
    }
  }
`);

/** Takes it out of every list at once, without waiting for the server to confirm. */
export const forgetOrganization = (id: string) =>
  accountClient.cache.evict({
    id: accountClient.cache.identify({ __typename: 'Organization', id }),
  });

function OrganizationSwitcher({ current }: { current?: Organization }) {
  const [isOpen, setIsOpen] = useState(false);
  const { data, error } = useQuery(Switcher, { client: accountClient, skip: !isOpen });
  return (
    <Menu opened={isOpen} onChange={setIsOpen} width="target" shadow="md">
      <Menu.Target>
        <Button
          variant="default"
          h={44}
          px="xs"
          mb="sm"
          justify="start"
          styles={{ label: { flex: 1 } }}
          leftSection={current && <Picture name={current.name} url={current.logoUrl} size={26} />}
          rightSection={<Icon path="m8 9 4-4 4 4M8 15l4 4 4-4" />}
        >
          {current && <VisuallyHidden>Switch organization: </VisuallyHidden>}
          <Text span inherit truncate lh="md">
            {current?.name ?? 'Switch organization'}
          </Text>
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="70dvh" style={{ overflowY: 'auto' }}>
        {!data && <Menu.Label>{error ? 'They could not be loaded.' : 'Loading…'}</Menu.Label>}
        {data?.organizations.nodes.map(({ id, name, slug, logoUrl }) => (
          <Menu.Item
            key={id}
            component={Link}
            href={`/o/${slug}`}
            leftSection={<Picture name={name} url={logoUrl} size={22} />}
          >
            {name}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.Item component={Link} href="/">
          All organizations
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

export function Shell(props: {
  organization?: Organization;
  screens?: Screen[];
  children: ReactNode;
}) {
  const { organization, screens = [] } = props;
  const [location] = useLocation();
  const [isOpen, setIsOpen] = useState(false);
  const link = (href: string, label: string) => (
    <NavLink
      key={href}
      component={Link}
      href={href}
      label={label}
      variant="light"
      active={href === location}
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
          <OperatorOnly>{link('/operator', 'Operator')}</OperatorOnly>
        </nav>
      </header>
      <main id="content">
        <Dialogs key={location}>{props.children}</Dialogs>
      </main>
    </div>
  );
}
