import { useState } from 'react';
import { notify } from '../ui/notices.tsx';
import { problemsOf } from './errors.ts';
import { apiUrl, dropToken, getToken } from './session.ts';

async function fetchFile(organizationId: string, path: string): Promise<Blob> {
  // A token from before a change of roles would lack a permission.
  dropToken(organizationId);
  const response = await fetch(`${apiUrl}${path}`, {
    headers: { authorization: `Bearer ${await getToken(organizationId)}` },
  });
  if (!response.ok) {
    const refusal = (await response.json().catch(() => ({}))) as { message?: string };
    throw new Error(refusal.message ?? 'The download failed. Try again.');
  }
  return response.blob().catch(() => {
    throw new Error('The download was cut off, so nothing was saved. Try again.');
  });
}

function save(file: Blob, name: string) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser may not have begun to read it yet.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The props of a button that saves what a route of the API gives this organization. */
export function useDownload(organizationId: string, path: string, fileName: string) {
  const [loading, setLoading] = useState(false);
  async function onClick() {
    setLoading(true);
    try {
      save(await fetchFile(organizationId, path), fileName);
      notify('The file is ready.');
    } catch (error) {
      notify(problemsOf(error).general ?? '', { stays: true });
    } finally {
      setLoading(false);
    }
  }
  return { loading, onClick };
}
