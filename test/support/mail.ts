import './app.ts';

export { MailServer, useAppWithMail } from '../../testing/mail.ts';
