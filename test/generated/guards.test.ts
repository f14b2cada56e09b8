import { testGuards } from '../../testing/index.ts';

await testGuards();
