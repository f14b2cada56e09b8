import { brand, defineTexts } from '../../platform/index.ts';

/** The same notice about either kind of factor. */
const ofEither = (
  app: string,
  passkey: string,
  notice: (what: string) => { subject: string; message: string },
) => ({
  TOTP: notice(app),
  PASSKEY: notice(passkey),
});

const en = {
  code: 'Code',
  wrongCode: 'That code is wrong, or was already used.',
  challenge: {
    title: 'Confirm that it is you',
    intro: 'Enter the code from your authenticator app, or one of your recovery codes.',
    introRecovery: 'Enter one of your recovery codes.',
    ifLost: 'If you have lost them all, contact our support.',
    submit: 'Confirm',
    usePasskey: 'Use a passkey instead',
    useCode: 'Use a code instead',
    useRecoveryCode: 'Use a recovery code instead',
  },
  enrollment: {
    title: 'Add a second factor',
    intro: 'Scan this with an authenticator app, and enter the code that it shows.',
    qrCode: 'QR code',
    orType: 'Or type in this key:',
    onThisDevice: 'Open an app on this device',
    submit: 'Add authenticator app',
    wrongCode:
      'That code is wrong. If you scanned a key in an earlier try, delete it from your app and scan this one.',
    keyChanged: 'The key has changed. Delete the earlier one from your app, and scan this one.',
    usePasskey: 'Add a passkey instead',
    useApp: 'Add an authenticator app instead',
  },
  recovery: {
    title: 'Save your recovery codes',
    intro:
      'If you lose your second factor, each of these stands in for it once. You will not see them again.',
  },
  passkey: {
    signIn: 'Sign in with a passkey',
    howToUse:
      'Your browser will ask for a passkey on this device, on your phone or on a security key.',
    use: 'Use passkey',
    add: 'Add a passkey',
    whyAdd:
      'A passkey signs you in with your finger, face or PIN. It also becomes your second factor, whenever you sign in another way.',
    name: 'Name',
    nameHint: 'To tell it from your other passkeys.',
    defaultName: 'Passkey',
    create: 'Create passkey',
    needsScript: 'Passkeys need JavaScript.',
    failed: 'Your browser gave no passkey. Try again, or choose another way.',
    refused:
      'That passkey was not accepted. It may have been removed from the account. Try again, or choose another way.',
    isKnown: 'This device has a passkey for your account already.',
    tooMany: 'You have too many passkeys. Remove one first.',
  },
  notices: {
    added: ofEither('An authenticator app', 'A passkey', (what) => ({
      subject: `${what} was added`,
      message: `${what} was added to your ${brand.name} account. If you did not add it, also contact our support, who can remove it.`,
    })),
    removed: ofEither('An authenticator app', 'A passkey', (what) => ({
      subject: `${what} was removed`,
      message: `${what} was removed from your ${brand.name} account.`,
    })),
    removedAsUnverified: ofEither('An authenticator app', 'A passkey', (what) => ({
      subject: `${what} was removed`,
      message: `${what} was removed from your ${brand.name} account, because it was added before your address was verified. If it was yours, add it again.`,
    })),
    removedByOperator: ofEither('An authenticator app', 'A passkey', (what) => ({
      subject: `${what} was removed by our support`,
      message: `${what} was reported lost, so we removed it from your ${brand.name} account and signed you out everywhere.`,
    })),
    codesReplaced: {
      subject: 'You have new recovery codes',
      message: `The earlier recovery codes of your ${brand.name} account no longer work.`,
    },
    codeUsed: (left: number) => ({
      subject: 'A recovery code was used',
      message: `Someone signed in to your ${brand.name} account with a recovery code. Codes left: ${left}.`,
    }),
  },
};

/** Model-translated. No native speaker has checked it. */
const de: typeof en = {
  code: 'Code',
  wrongCode: 'Der Code ist falsch oder wurde schon benutzt.',
  challenge: {
    title: 'Bestätigen Sie, dass Sie es sind',
    intro: 'Geben Sie den Code aus Ihrer Authenticator-App oder einen Ihrer Notfallcodes ein.',
    introRecovery: 'Geben Sie einen Ihrer Notfallcodes ein.',
    ifLost: 'Wenn Sie alles verloren haben, wenden Sie sich an unseren Support.',
    submit: 'Bestätigen',
    usePasskey: 'Stattdessen einen Passkey verwenden',
    useCode: 'Stattdessen einen Code verwenden',
    useRecoveryCode: 'Stattdessen einen Notfallcode verwenden',
  },
  enrollment: {
    title: 'Zweiten Faktor hinzufügen',
    intro:
      'Scannen Sie dies mit einer Authenticator-App und geben Sie den Code ein, den sie zeigt.',
    qrCode: 'QR-Code',
    orType: 'Oder tippen Sie diesen Schlüssel ein:',
    onThisDevice: 'Eine App auf diesem Gerät öffnen',
    submit: 'Authenticator-App hinzufügen',
    wrongCode:
      'Der Code ist falsch. Wenn Sie bei einem früheren Versuch einen Schlüssel gescannt haben, löschen Sie ihn aus Ihrer App und scannen Sie diesen.',
    keyChanged:
      'Der Schlüssel hat sich geändert. Löschen Sie den früheren aus Ihrer App und scannen Sie diesen.',
    usePasskey: 'Stattdessen einen Passkey hinzufügen',
    useApp: 'Stattdessen eine Authenticator-App hinzufügen',
  },
  recovery: {
    title: 'Sichern Sie Ihre Notfallcodes',
    intro:
      'Wenn Sie Ihren zweiten Faktor verlieren, ersetzt ihn jeder dieser Codes einmal. Sie werden nicht noch einmal angezeigt.',
  },
  passkey: {
    signIn: 'Mit Passkey anmelden',
    howToUse:
      'Ihr Browser fragt nach einem Passkey auf diesem Gerät, Ihrem Telefon oder einem Sicherheitsschlüssel.',
    use: 'Passkey verwenden',
    add: 'Passkey hinzufügen',
    whyAdd:
      'Ein Passkey meldet Sie mit Finger, Gesicht oder PIN an. Wenn Sie sich anders anmelden, ist er Ihr zweiter Faktor.',
    name: 'Name',
    nameHint: 'Um ihn von Ihren anderen Passkeys zu unterscheiden.',
    defaultName: 'Passkey',
    create: 'Passkey erstellen',
    needsScript: 'Passkeys brauchen JavaScript.',
    failed:
      'Ihr Browser hat keinen Passkey geliefert. Versuchen Sie es noch einmal oder wählen Sie einen anderen Weg.',
    refused:
      'Der Passkey wurde nicht angenommen. Vielleicht wurde er aus dem Konto entfernt. Versuchen Sie es noch einmal oder wählen Sie einen anderen Weg.',
    isKnown: 'Dieses Gerät hat schon einen Passkey für Ihr Konto.',
    tooMany: 'Sie haben zu viele Passkeys. Entfernen Sie zuerst einen.',
  },
  notices: {
    added: ofEither('Eine Authenticator-App', 'Ein Passkey', (what) => ({
      subject: `${what} wurde hinzugefügt`,
      message: `${what} wurde Ihrem Konto bei ${brand.name} hinzugefügt. Wenn Sie das nicht waren, wenden Sie sich auch an unseren Support, der den Eintrag entfernen kann.`,
    })),
    removed: ofEither('Eine Authenticator-App', 'Ein Passkey', (what) => ({
      subject: `${what} wurde entfernt`,
      message: `${what} wurde aus Ihrem Konto bei ${brand.name} entfernt.`,
    })),
    removedAsUnverified: ofEither('Eine Authenticator-App', 'Ein Passkey', (what) => ({
      subject: `${what} wurde entfernt`,
      message: `${what} wurde aus Ihrem Konto bei ${brand.name} entfernt, weil Ihre Adresse beim Hinzufügen noch nicht bestätigt war. Wenn der Eintrag von Ihnen war, fügen Sie ihn wieder hinzu.`,
    })),
    removedByOperator: ofEither('Eine Authenticator-App', 'Ein Passkey', (what) => ({
      subject: `${what} wurde von unserem Support entfernt`,
      message: `${what} wurde als verloren gemeldet und aus Ihrem Konto bei ${brand.name} entfernt. Sie sind jetzt überall abgemeldet.`,
    })),
    codesReplaced: {
      subject: 'Sie haben neue Notfallcodes',
      message: `Die bisherigen Notfallcodes Ihres Kontos bei ${brand.name} gelten nicht mehr.`,
    },
    codeUsed: (left) => ({
      subject: 'Ein Notfallcode wurde benutzt',
      message: `Jemand hat sich mit einem Notfallcode bei Ihrem Konto bei ${brand.name} angemeldet. Übrige Codes: ${left}.`,
    }),
  },
};

export const texts = defineTexts(en, { de });
