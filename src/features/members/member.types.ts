// Forks import the GraphQL type from here.
export { Member } from './member.entity.ts';
