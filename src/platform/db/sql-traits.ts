import { remembered } from '../runtime/remembered.ts';

// What a statement's text gives away. Reading text catches mistakes, and not attacks.

/** Also among several statements. `END` counts only at the start, since it closes blocks too. */
const ENDS_TRANSACTION =
  /^\s*END\b|(^|;|\n|\*\/)\s*(COMMIT|ROLLBACK|ABORT)( +(WORK|TRANSACTION))?( +AND +(NO +)?CHAIN)?\s*(;|--|\/\*|$)/i;

const SETTINGS = String.raw`(role|session.authorization|"?app"?\."?organization_id|"?tenantry"?\."?\w+)`;
/** Only where a statement begins, because `UPDATE … SET role = …` is fine. */
const SETS_ROLE = new RegExp(
  String.raw`(^|;|\bBEGIN\b)(\s|--[^\n]*\n|/\*[^*]*\*/)*(RE)?SET\s+((LOCAL|SESSION)\s+)?"?(${SETTINGS}|ALL)\b`,
  'i',
);
/** With any name but a literal one of another setting. */
const CALLS_SET_CONFIG = new RegExp(String.raw`\bset_config"?\s*\((?!\s*'(?!${SETTINGS}'))`, 'i');

export const traitsOf = remembered((sql) => ({
  endsTransaction: ENDS_TRANSACTION.test(sql),
  changesRole: SETS_ROLE.test(sql) || CALLS_SET_CONFIG.test(sql),
  goesBackToSavepoint: /^\s*ROLLBACK\s+(\w+\s+)?TO\b/i.test(sql),
  asksForReadOnly: /^\s*(BEGIN|(START|SET) TRANSACTION)\b[^;]*READ ONLY/i.test(sql),
  outdatesPrepared: /\b(CREATE|ALTER|DROP|DEALLOCATE|DISCARD)\s|\bINTO\s+TEMP/i.test(sql),
  /** PostgreSQL reads such a literal once, by the clock and the time zone of that moment. */
  hasTimeLiteral: /'\s*(now|today|tomorrow|yesterday)\b|'[^']*\d[-/:]\d\d?[-/:'\s]/i.test(sql),
}));
