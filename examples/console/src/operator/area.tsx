import { Button, Group } from '@mantine/core';
import { Link, Redirect, Route, Switch, useLocation } from 'wouter';
import { ClientsScreen } from './clients.tsx';
import { LogScreen } from './log.tsx';
import { OrganizationScreen } from './organization.tsx';
import { OrganizationsScreen } from './organizations.tsx';
import { UserScreen } from './user.tsx';
import { UsersScreen } from './users.tsx';

const SCREENS = [
  { path: '/operator/users', label: 'Users', component: UsersScreen },
  { path: '/operator/organizations', label: 'Organizations', component: OrganizationsScreen },
  { path: '/operator/clients', label: 'Clients', component: ClientsScreen },
  { path: '/operator/log', label: 'Log', component: LogScreen },
];

export default function Area() {
  const [location] = useLocation();
  return (
    <>
      {/* Not a `nav`, which the shell folds away on a phone. */}
      <Group role="navigation" aria-label="Operator" gap={0} mb="lg">
        {SCREENS.map(({ path, label }) => (
          <Button
            key={path}
            component={Link}
            href={path}
            px={8}
            variant={location.startsWith(path) ? 'filled' : 'subtle'}
            aria-current={location === path ? 'page' : undefined}
          >
            {label}
          </Button>
        ))}
      </Group>
      <Switch>
        {SCREENS.map(({ path, component }) => (
          <Route key={path} path={path} component={component} />
        ))}
        <Route path="/operator/users/:id">{({ id }) => <UserScreen key={id} id={id} />}</Route>
        <Route path="/operator/organizations/:id">
          {({ id }) => <OrganizationScreen key={id} id={id} />}
        </Route>
        <Redirect replace to="/operator/users" />
      </Switch>
    </>
  );
}
