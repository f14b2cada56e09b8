import { defineTexts } from '../../platform/index.ts';
import { de } from './texts/de.ts';
import { en } from './texts/en.ts';

export type AuditTexts = typeof en;

export const auditTexts = defineTexts(en, { de });
