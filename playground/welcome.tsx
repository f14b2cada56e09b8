import demo from '../examples/demo-tenants.json';
import { signIn, signUp } from './session.ts';
import { MailboxLink, TopBar } from './top-bar.tsx';

export function Welcome() {
  return (
    <>
      <TopBar>
        <MailboxLink />
      </TopBar>
      <main className="card welcome">
        <h2>Playground</h2>
        <p>Sign in as your own frontend would, choose an organization, and query with its token.</p>
        <button onClick={() => void signIn()}>Sign in</button>
        <button className="quiet" onClick={() => void signUp()}>
          Create an account
        </button>
        <table>
          <caption>Demo sign-ins</caption>
          <tbody>
            {demo.users
              .filter(({ password }) => password)
              .map(({ email, password }) => (
                <tr key={email}>
                  <th scope="row">{email}</th>
                  <td>{password}</td>
                </tr>
              ))}
          </tbody>
        </table>
      </main>
    </>
  );
}
