import { features } from '../src/app.ts';
import { catalogueOf } from '../src/platform/feature.ts';
import { buildSchema, printSchema } from '../src/platform/graphql-server/schema/schema.ts';

export const currentSchema = () => printSchema(buildSchema(catalogueOf(features)));
