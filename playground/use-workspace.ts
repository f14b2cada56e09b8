import { useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { fetchAccount, fetchTeam, type Account } from './api.ts';
import { FIRST_EXAMPLE, type Example } from './examples.ts';
import { createFetcher } from './fetcher.ts';
import { fetchToken } from './session.ts';

/** The playground's state: who is signed in, which token is in use, and what the editor starts from. */
export function useWorkspace() {
  const [account, setAccount] = useState<Account>();
  const [organizationId, setOrganizationId] = useState('');
  const [token, setToken] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const [draft, setDraft] = useState({ query: FIRST_EXAMPLE.query, variables: '', version: 0 });
  // Requests that are under way read the latest choice from here.
  const chosen = useRef({ current: '', lastOrganization: '' }).current;

  const report = useCallback((error: unknown) => setProblem(String(error)), []);
  const reloadAccount = useCallback(() => void fetchAccount().then(setAccount, report), [report]);

  const renewToken = useCallback(async () => {
    const wanted = chosen.current;
    const fresh = await fetchToken(wanted);
    if (wanted === chosen.current) setToken(fresh);
    return fresh;
  }, [chosen]);

  // A socket keeps the token that it opened with, so each organization and example gets a new one.
  const { fetcher, close } = useMemo(
    () => createFetcher(renewToken, reloadAccount),
    [renewToken, reloadAccount, organizationId, draft],
  );
  useEffect(() => close, [close]);

  useEffect(() => {
    reloadAccount();
    renewToken().catch(report);
    addEventListener('focus', reloadAccount);
    return () => removeEventListener('focus', reloadAccount);
  }, [reloadAccount, renewToken, report]);

  async function choose(id: string): Promise<void> {
    chosen.current = id;
    chosen.lastOrganization = id || chosen.lastOrganization;
    setOrganizationId(id);
    setProblem(undefined);
    await renewToken();
  }

  async function open(example: Example): Promise<void> {
    const latest = await fetchAccount();
    setAccount(latest);
    const ids = latest.organizations.nodes.map(({ id }) => id);
    const preferred = ids.find((id) => id === chosen.lastOrganization) ?? ids[0];
    const id = example.token === 'account' ? '' : preferred;
    if (id === undefined) {
      setProblem('You are in no organization yet. Create one first.');
      return;
    }
    await choose(id);
    const values = example.variables?.(await fetchTeam(id), latest.viewer.id);
    const variables = values ? JSON.stringify(values, null, 2) : '';
    setDraft(({ version }) => ({ query: example.query, variables, version: version + 1 }));
  }

  return {
    ...{ account, organizationId, token, problem, draft, fetcher },
    choose: (id: string) => void choose(id).catch(report),
    open: (example: Example) => void open(example).catch(report),
  };
}
