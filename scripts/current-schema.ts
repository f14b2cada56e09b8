import { catalogueOf } from '../src/platform/feature.ts';
import { buildSchema, printSchema } from '../src/platform/graphql-server/schema/schema.ts';
import { loadProjectApp } from './project.ts';

const { features } = await loadProjectApp();

export const currentSchema = () => printSchema(buildSchema(catalogueOf(features)));
