// The command line of a fork that has the widgets.

import { features } from '../../../src/app.ts';
import { widgets } from '../../../templates/widgets/index.ts';

features.push(widgets);
await import('../../../src/cli/main.ts');
