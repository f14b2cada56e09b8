// The tickets feature on the libraries alone: no token, no limits, no row-level security, no log.

import 'reflect-metadata';
import { ApolloServer } from '@apollo/server';
import fastifyApollo from '@as-integrations/fastify';
import { fastify } from 'fastify';
import { buildSchema } from 'type-graphql';
import { DataSource, Entity } from 'typeorm';
import { RecordEntity } from '../../dist/src/platform/db/base.entity.js';
import { PostgresNaming } from '../../dist/src/platform/db/naming.js';
import { ticketsFeature } from './tickets.ts';

const { PORT, DATABASE_URL, ORGANIZATION_ID } = process.env;
const { entities, resolvers } = ticketsFeature();
class Organization extends RecordEntity {}
Entity('organizations')(Organization);

const { manager } = await new DataSource({
  type: 'postgres',
  url: DATABASE_URL,
  entities: [Organization, ...entities],
  namingStrategy: new PostgresNaming(),
  installExtensions: false,
}).initialize();
const apollo = new ApolloServer({ schema: await buildSchema({ resolvers }) });
await apollo.start();

const server = fastify().get('/readyz', () => '');
await server.register(fastifyApollo(apollo), {
  context: async () => ({ db: manager, organizationId: ORGANIZATION_ID }),
});
await server.listen({ host: '127.0.0.1', port: PORT });
