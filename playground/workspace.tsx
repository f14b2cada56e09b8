import { GraphiQL } from 'graphiql';
import { EXAMPLES } from './examples.ts';
import { signOut } from './session.ts';
import { TokenPanel } from './token-panel.tsx';
import { MailboxLink, TopBar } from './top-bar.tsx';
import { useWorkspace } from './use-workspace.ts';

/** An example must not be replaced by whatever GraphiQL remembers from before. */
const NO_STORAGE = {
  getItem: () => null,
  setItem: () => undefined,
  removeItem: () => undefined,
  clear: () => undefined,
  length: 0,
};

export function Workspace() {
  const { account, organizationId, token, problem, draft, fetcher, choose, open } = useWorkspace();
  return (
    <>
      <TopBar>
        <select
          aria-label="Organization"
          value={organizationId}
          onChange={({ target }) => choose(target.value)}
        >
          <option value="">No organization (account)</option>
          {account?.organizations.nodes.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        <MailboxLink />
        <span className="viewer">{account?.viewer.email}</span>
        <button className="quiet" onClick={() => void signOut()}>
          Sign out
        </button>
      </TopBar>
      <main className="workspace">
        <div className="side">
          {problem && (
            <p className="problem" role="alert">
              {problem}
            </p>
          )}
          {account?.viewer.emailVerified === false && (
            <p className="hint">
              Before you create an organization, verify your address: see the <MailboxLink />.
            </p>
          )}
          <nav aria-labelledby="examples-title">
            <h2 id="examples-title">Examples</h2>
            {EXAMPLES.map((example) => (
              <button
                key={example.title}
                aria-current={example.query === draft.query}
                onClick={() => open(example)}
              >
                {example.title}
              </button>
            ))}
          </nav>
          {token && <TokenPanel token={token} />}
        </div>
        <GraphiQL
          key={draft.version}
          fetcher={fetcher}
          storage={NO_STORAGE}
          query={draft.query}
          variables={draft.variables}
          defaultEditorToolsVisibility={draft.variables ? 'variables' : false}
        />
      </main>
    </>
  );
}
