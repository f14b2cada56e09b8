import { readAddresses } from '../src/screens/invitations/read-addresses.ts';

test.each([
  'jane@x.test, bob@x.test',
  'jane@x.test,bob@x.test;',
  'jane@x.test bob@x.test  JANE@x.test',
  'jane@x.test\r\n\r\nbob@x.test\n',
  'Doe, Jane <jane@x.test>; Roe, Bob J. <bob@x.test>',
  'Doe, Jane <jane@x.test>, Roe, Bob, Jr. <bob@x.test>',
  '"Doe, Jane" <jane@x.test>, "Bob \\"B; R\\" <r@x.test>" <bob@x.test>',
  "'jane@x.test'; bob@x.test <bob@x.test>",
  "'jane@x.test' <jane@x.test>; 'Bob' <bob@x.test>",
  'To: Doe, Jane (Sales, EU) <jane@x.test>\nCc: Bob [mailto:bob@x.test]',
  'Jane Doe (jane@x.test); bob@x.test (Bob Roe)',
  'Jane <jane@x.test> Bob <bob@x.test>',
  '\u202ajane@x.test\u202c, "bob@x.test"',
  'Doe, Jane\tjane@x.test\tSales\nBob Roe\tbob@x.test\t',
  'jane@x.test\tbob@x.test',
])('%j is Jane and Bob', (text) => {
  expect(readAddresses(text)).toEqual({ emails: ['jane@x.test', 'bob@x.test'], unclear: [] });
});

test.each([
  'john smith@x.test',
  'john,smith@x.test',
  'John <john smith@x.test>',
  'john @x.test',
  'john@x.test smith',
  'john:smith@x.test',
  'john(smith@x.test',
  '"john smith"@x.test',
  'john@x.test <smith@x.test>',
  'john@smith@x.test',
  'john.x.test',
])('%j is unclear, and its neighbours are not', (entry) => {
  expect(readAddresses(`bob@x.test, ${entry}, Jane <jane@x.test>`)).toEqual({
    emails: ['bob@x.test', 'jane@x.test'],
    unclear: [entry],
  });
});

test('an address keeps its apostrophe, plus sign and umlaut', () => {
  const emails = ["o'neil+a@x.test", 'ute@bücher.test'];
  expect(readAddresses(emails.join(' ')).emails).toEqual(emails);
});
