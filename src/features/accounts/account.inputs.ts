import { Arg, Field, InputType } from 'type-graphql';
import { z } from 'zod';
import { because, clearable, name, text, webUrl } from '../../platform/index.ts';

function isLanguageTag(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length > 0;
  } catch {
    return false;
  }
}

const locale = text(35).refine(
  isLanguageTag,
  because('INVALID_FORMAT', 'must be a language tag, such as de or pt-BR'),
);

export const profileRules = z.object({
  name,
  avatarUrl: clearable(webUrl),
  locale: locale.nullable(),
});

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateProfileInput {
  @Field(() => String, { nullable: true })
  name?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'An http or https URL. Null or a blank removes it.',
  })
  avatarUrl?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'A language tag, such as `de`. Null removes it.',
  })
  locale?: string | null;
}

/** The argument of a mutation that calls `reauthenticate`. */
export const PasswordArg = () =>
  Arg('password', () => String, {
    nullable: true,
    description: 'Needed unless the user has signed in with a credential in the last 10 minutes.',
  });
