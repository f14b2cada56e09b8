import { z } from 'zod';
import { defineSettings, isProduction, setting } from '../../platform/index.ts';
import { planIds } from '../plans/index.ts';

const NEEDED = ['STRIPE_SECRET_KEY', 'STRIPE_WEBHOOK_SECRET', 'STRIPE_PRICES'];

/** Prices are a setting because their ids differ between Stripe's test and live modes. */
const prices = z
  .string()
  .transform((value) => value.replace(/\s*=\s*/g, '=').match(/[^\s,]+/g) ?? [])
  .refine((pairs) => pairs.length > 0 && pairs.every((pair) => /^[^=]+=[^=]+$/.test(pair)), {
    error: 'must be a list of plan=price, such as team=price_1Ab,business=price_2Cd',
  })
  .transform((pairs) =>
    pairs.map((pair) => pair.split('=')).map(([planId = '', id = '']) => ({ planId, id })),
  )
  .refine((all) => all.every(({ planId }) => planIds().includes(planId)), {
    error: () => `must name only these plans: ${planIds().join(', ')}`,
  })
  .refine((all) => new Set(all.map(({ id }) => id)).size === all.length, 'repeats a price');

export const stripeSettings = defineSettings(
  {
    STRIPE_SECRET_KEY: z
      .string()
      .regex(/^[sr]k_\w+$/, 'must be a secret key (sk_…) or a restricted one (rk_…)')
      .optional(),
    STRIPE_WEBHOOK_SECRET: z
      .string()
      .regex(/^whsec_\S+$/, "must be the endpoint's signing secret (whsec_…)")
      .optional(),
    STRIPE_PRICES: prices.default([]),
    STRIPE_TRIAL_DAYS: setting.wholeNumber(0, 730).default(0),
    STRIPE_AUTOMATIC_TAX: setting.toggle('off'),
    STRIPE_API_URL: setting.url('http:', 'https:').optional(),
  },
  {
    problemsWith(given) {
      const present = NEEDED.find((name) => given[name]);
      const missing = present ? NEEDED.filter((name) => !given[name]) : [];
      const problems = missing.map((name) => `${name} is required along with ${present}`);
      if (given.STRIPE_API_URL && isProduction(given.NODE_ENV)) {
        problems.push('STRIPE_API_URL is for a stand-in, and must not be set in production');
      }
      return problems;
    },
  },
);
