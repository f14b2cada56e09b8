import { Button } from '@mantine/core';
import { useDownload } from '../../api/download.ts';
import { useOrganization } from '../../organization.ts';
import { Section } from '../../ui/page.tsx';

export function ExportData() {
  const { id, slug, viewerMember, can, templateRole } = useOrganization();
  const download = useDownload(id, '/organization/export', `${slug}.jsonl`);
  // The owner role has every permission. Support staff, who are no members, cannot export.
  if (!viewerMember || !templateRole('owner')?.permissions.every(can)) return null;

  return (
    <Section
      title="Export your data"
      description="All that this organization has here, without secrets, in one JSON Lines file."
      action={
        <Button variant="default" {...download}>
          Export
        </Button>
      }
    />
  );
}
