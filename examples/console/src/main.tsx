import '@mantine/core/styles.css';
import './styles.css';
import { ApolloProvider } from '@apollo/client/react';
import { MantineProvider } from '@mantine/core';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { accountClient, refetchAll } from './api/client.ts';
import { session } from './api/session.ts';
import { App } from './app.tsx';
import SignIn from './screens/sign-in.tsx';
import { cssVariables, theme } from './theme.ts';
import { KeptDialog } from './ui/dialog.tsx';
import { Notices } from './ui/notices.tsx';

// The page of an invitation names the organization to open, once the user has signed in.
const address = new URL(location.href);
const slug = address.searchParams.get('organization_slug');
if (slug) {
  for (const name of ['organization_id', 'organization_slug']) address.searchParams.delete(name);
  history.replaceState(null, '', `/o/${encodeURIComponent(slug)}${address.search}`);
}

const screen = await session.start().then(
  (isSignedIn) => (isSignedIn ? <App /> : <SignIn />),
  () => <SignIn hasFailed />,
);

// An account has no events, and its address is verified in another tab.
addEventListener('focus', () => refetchAll(accountClient));

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <ApolloProvider client={accountClient}>{screen}</ApolloProvider>
      <KeptDialog />
      <Notices />
    </MantineProvider>
  </StrictMode>,
);
