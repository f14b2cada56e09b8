import { Field, InputType } from 'type-graphql';
import { z } from 'zod';
import {
  because,
  description,
  line,
  list,
  unknownEntry,
  urlProblem,
  type Platform,
} from '../../platform/index.ts';
import { isKnown } from './patterns.ts';
import { webhookSettings } from './settings.ts';

export const webhookRules = (platform: Platform) =>
  z.object({
    url: line(2000).superRefine((url, check) => {
      const problem = urlProblem(url, webhookSettings.of(platform).WEBHOOK_ALLOW_LOOPBACK);
      if (problem) check.addIssue({ code: 'invalid_format', format: 'url', message: problem });
    }),
    description,
    eventTypes: list(line(100))
      .refine((types) => types.length > 0, because('TOO_FEW', 'must have at least one entry'))
      .superRefine((types, check) => {
        const unknown = types.find((entry) => !isKnown(platform, entry));
        if (unknown) check.addIssue(unknownEntry(unknown));
      }),
    isEnabled: z.boolean('must be true or false').optional(),
  });

@InputType()
export class CreateWebhookInput {
  @Field(() => String, { description: 'A public HTTPS address.' })
  url!: string;

  @Field(() => String, { nullable: true })
  description?: string | null;

  @Field(() => [String], {
    description:
      'Of `Query.eventTypes`, those that the caller may read. `*` and `member.*` stand for all such, or all of one subject.',
  })
  eventTypes!: string[];
}

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateWebhookInput {
  @Field(() => String, { nullable: true })
  url?: string | null;

  @Field(() => String, { nullable: true, description: 'Null clears it.' })
  description?: string | null;

  @Field(() => [String], { nullable: true })
  eventTypes?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'In place of `eventTypes`.' })
  addEventTypes?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'In place of `eventTypes`.' })
  removeEventTypes?: string[] | null;

  @Field(() => Boolean, { nullable: true })
  isEnabled?: boolean | null;
}
