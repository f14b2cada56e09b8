import { testBadInput, testGuards } from 'tenantry/testing';

// These read the schema, so they cover each field that you add. See docs/testing.md in the package.
await testGuards();
await testBadInput();
