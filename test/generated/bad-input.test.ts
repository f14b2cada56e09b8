import { testBadInput } from '../../testing/index.ts';

await testBadInput();
