import { decodeJwt } from 'jose';

export function TokenPanel({ token }: { token: string }) {
  const { scope, ...claims } = decodeJwt<{ scope: string; organization_id?: string }>(token);
  const permissions = scope.split(' ').filter(Boolean);
  return (
    <section aria-labelledby="token-title">
      <h2 id="token-title">{claims.organization_id ? 'Organization token' : 'Account token'}</h2>
      {permissions.length === 0 && <p>It carries no permissions.</p>}
      <ul className="permissions" aria-label="Permissions">
        {permissions.map((name) => (
          <li key={name}>{name}</li>
        ))}
      </ul>
      <dl className="claims">
        {Object.entries(claims).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{String(value)}</dd>
          </div>
        ))}
      </dl>
      <button className="quiet" onClick={() => void navigator.clipboard.writeText(token)}>
        Copy the token
      </button>
    </section>
  );
}
