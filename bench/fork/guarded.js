// The built command line, with the tickets feature added.

import { features } from '../../dist/src/app.js';
import { readMembers } from '../../dist/src/features/members/permissions.js';
import { RequiresOrgScope } from '../../dist/src/platform/index.js';
import { generatedList } from './generated-list.ts';
import { ticketsFeature } from './tickets.ts';

features.push(ticketsFeature(RequiresOrgScope(readMembers)), generatedList);
await import('../../dist/src/cli/main.js');
