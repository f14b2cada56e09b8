import { Button } from '@mantine/core';
import { useState } from 'react';
import { problemsOf } from '../../api/errors.ts';
import { apiUrl, dropToken, getToken } from '../../api/session.ts';
import { useOrganization } from '../../organization.ts';
import { notify } from '../../ui/notices.tsx';
import { Section } from '../../ui/page.tsx';

async function fetchExport(organizationId: string): Promise<Blob> {
  // A token from before a change of roles would lack a permission.
  dropToken(organizationId);
  const response = await fetch(`${apiUrl}/organization/export`, {
    headers: { authorization: `Bearer ${await getToken(organizationId)}` },
  });
  if (!response.ok) {
    const refusal = (await response.json().catch(() => ({}))) as { message?: string };
    throw new Error(refusal.message ?? 'The export failed. Try again.');
  }
  return response.blob().catch(() => {
    throw new Error('The export was cut off, so nothing was saved. Try again.');
  });
}

function save(file: Blob, name: string) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser may not have begun to read it yet.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function ExportData() {
  const { id, slug, viewerMember, can, templateRole } = useOrganization();
  const [isRunning, setRunning] = useState(false);
  // The owner role has every permission. Support staff, who are no members, cannot export.
  if (!viewerMember || !templateRole('owner')?.permissions.every(can)) return null;

  async function run() {
    setRunning(true);
    try {
      save(await fetchExport(id), `${slug}.jsonl`);
      notify('The export is ready.');
    } catch (error) {
      notify(problemsOf(error).general ?? '', { stays: true });
    } finally {
      setRunning(false);
    }
  }

  return (
    <Section
      title="Export your data"
      description="All that this organization has here, without secrets, in one JSON Lines file."
      action={
        <Button variant="default" loading={isRunning} onClick={run}>
          Export
        </Button>
      }
    />
  );
}
