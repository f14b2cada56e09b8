import { brand } from '../brand.ts';
import { html } from '../platform/pages/html.ts';
import type { Texts } from './en.ts';

const language = 'de';
const list = (items: string[]) => new Intl.ListFormat(language).format(items);
const worksOnce = (lasts: string) =>
  `Der Link gilt ${lasts} lang und nur einmal. Wenn Sie das nicht waren, ignorieren Sie diese E-Mail.`;

/** Model-translated from en.ts. No native speaker has checked it. */
export const de: Texts = {
  language,
  continue: 'Weiter',
  cancel: 'Abbrechen',

  fields: {
    email: 'E-Mail-Adresse',
    password: 'Passwort',
    name: 'Ihr Name',
    noPassword:
      'Wenn Sie keines haben oder einen zweiten Faktor nutzen, melden Sie sich zuerst in diesem Browser bei der App an. Öffnen Sie den Link dann noch einmal.',
    passwordHint: (length) => `Mindestens ${length} Zeichen.`,
  },

  signIn: {
    title: 'Anmelden',
    submit: 'Anmelden',
    intro: (app) => html`und weiter zu <strong>${app}</strong>`,
    forgot: 'Passwort vergessen?',
    toSignUp: 'Konto erstellen',
    toApp: 'Bei der App anmelden',
    otherWay: 'Anders anmelden',
    again: 'Melden Sie sich noch einmal an, um fortzufahren.',
    ownCredential:
      'Ihre Organisation hat bestätigt, wer Sie sind. Melden Sie sich nun auch mit dem Passwort oder einem anderen Zugang dieses Kontos an. Wenn es keinen hat, wählen Sie „Passwort vergessen?“, um ein Passwort festzulegen.',
    leaveEmpty: 'Lassen Sie das Feld leer, um sich bei Ihrer Organisation anzumelden.',
    continueAs: (email) => `Weiter als ${email}`,
    orAnother:
      'Oder verwenden Sie ein anderes Konto. Das bisherige wird dann von den Apps in diesem Browser abgemeldet.',
    done: 'Sie sind angemeldet',
    doneAs: (email) => `Dieser Browser ist als ${email} angemeldet.`,
  },

  signUp: {
    title: 'Erstellen Sie Ihr Konto',
    submit: 'Konto erstellen',
    toSignIn: 'Stattdessen anmelden',
  },

  signOut: {
    title: 'Abmelden?',
    intro:
      'Sie werden von allen Apps abgemeldet, bei denen Sie sich mit diesem Browser angemeldet haben.',
    submit: 'Abmelden',
    done: 'Sie sind abgemeldet',
    close: 'Sie können diese Seite schließen.',
    notDone: 'Sie sind noch angemeldet',
  },

  forgot: {
    title: 'Passwort zurücksetzen',
    intro: 'Wir senden Ihnen einen Link. Damit können Sie auch Ihr erstes Passwort festlegen.',
    submit: 'Link senden',
    back: 'Zurück zur Anmeldung',
    sent: 'Sehen Sie in Ihr Postfach',
    sentIf: 'Wenn es zu dieser Adresse ein Konto gibt, ist ein Link unterwegs.',
    ifElsewhere:
      'Wenn Sie ihn auf einem anderen Gerät öffnen, kehren Sie danach hierher zurück und melden Sie sich an.',
  },

  reset: {
    title: 'Neues Passwort wählen',
    intro: 'Sie werden dabei überall abgemeldet.',
    submit: 'Passwort speichern',
    done: 'Ihr Passwort ist gespeichert',
    next: 'Kehren Sie zur App zurück und melden Sie sich damit an.',
    onward: 'Sie können die Anmeldung jetzt fortsetzen.',
    held: 'In diesem Konto wurden Organisationen angelegt, bevor seine Adresse bestätigt war. Niemand kann sie nutzen, bis Sie entscheiden, sie zu behalten.',
    toHeld: 'Organisationen ansehen',
  },

  verify: {
    title: 'Adresse bestätigen',
    intro: (email) => html`Bestätigen Sie, dass <strong>${email}</strong> Ihnen gehört.`,
    whyPassword: 'Ihr Passwort zeigt, dass auch das Konto Ihnen gehört.',
    submit: 'Adresse bestätigen',
    done: 'Ihre Adresse ist bestätigt',
    next: 'Sie können zur App zurückkehren.',
  },

  changeEmail: {
    title: 'Neue Adresse bestätigen',
    intro: (email) => html`Machen Sie <strong>${email}</strong> zur Adresse Ihres Kontos.`,
    submit: 'Adresse ändern',
    done: 'Ihre Adresse ist geändert',
    next: (email) => `Melden Sie sich ab jetzt als ${email} an.`,
  },

  deadLink: {
    title: 'Dieser Link gilt nicht mehr',
    after: {
      'verify-email':
        'Wenn Sie ihn gerade benutzt haben, ist Ihre Adresse bestätigt. Andernfalls fordern Sie in der App einen neuen an.',
      'reset-password': 'Wenn Sie ihn gerade benutzt haben, ist Ihr neues Passwort gespeichert.',
      'change-email':
        'Wenn Sie ihn gerade benutzt haben, ist Ihre Adresse geändert. Sonst fordern Sie in der App einen neuen an.',
    },
    reason: 'Der Link ist abgelaufen oder wurde schon benutzt.',
    askAgain: 'Neuen Link anfordern',
  },

  invitation: {
    title: (organization) => `${organization} beitreten`,
    intro: (email, roles) =>
      html`<strong>${email}</strong> ist
        ${roles.length > 0 && html`als <strong>${list(roles)}</strong>`} eingeladen.`,
    otherUser: (email) =>
      html`Dieser Browser ist als <strong>${email}</strong> angemeldet, also mit einem anderen
        Konto.`,
    asGuest: 'Sie sind dort dann Gast, mit eingeschränktem Zugriff.',
    noPassword:
      'Ihr Konto hat kein Passwort. Wir können Ihnen einen Link schicken, mit dem Sie eines wählen und beitreten. Ein Passkey oder ein verknüpftes Konto geht auch, aber nicht das Single Sign-on einer anderen Organisation.',
    mailLink: 'Link per E-Mail senden',
    accept: 'Einladung annehmen',
    signInAndAccept: 'Anmelden und annehmen',
    signUpAndAccept: 'Konto erstellen und annehmen',
    joined: (organization) => `Sie sind ${organization} beigetreten`,
    next: (email) => `Öffnen Sie die App und melden Sie sich als ${email} an.`,
    onward: 'Fahren Sie fort, um die Organisation in der App zu öffnen.',
    switchUser: 'Abmelden und Konto wechseln',
    signInToJoin: (organization) => `Anmelden und ${organization} beitreten`,
    onceSignedIn: (email) =>
      `Sie treten bei, sobald Sie sich als ${email} angemeldet haben, gegebenenfalls mit Ihrem zweiten Faktor.`,
    signsOut: (email) =>
      `Wenn Sie fortfahren, wird ${email} von den Apps in diesem Browser abgemeldet.`,
    wasAccepted: 'Diese Einladung wurde angenommen',
    isUsedUp: 'Der Link gilt nicht mehr. Öffnen Sie die App und melden Sie sich an.',
  },

  held: {
    title: 'Gehört diese Organisation Ihnen?',
    intro: (organization, created) =>
      html`<strong>${organization}</strong> wurde am
        ${created.toLocaleDateString(language, { dateStyle: 'long', timeZone: 'UTC' })} angelegt,
        bevor Ihre Adresse bestätigt war. Das kann jemand anderes gewesen sein. Niemand kann sie
        nutzen, bis Sie sich entscheiden.`,
    ifKept: (members, machines) =>
      `Wenn Sie sie behalten, bekommen die anderen Mitglieder (${members}), Maschinen-Clients (${machines}) und Integrationen ihren Zugriff zurück.`,
    keep: 'Ich habe sie angelegt: behalten',
    ifDisowned:
      'Wenn sie nicht Ihnen gehört, verlassen Sie sie. Hat sie keinen anderen Inhaber, wird sie mit allen Daten gelöscht.',
    disown: 'Sie gehört nicht mir',
    kept: 'Die Organisation ist wieder offen',
    disowned: 'Sie haben die Organisation verlassen',
    toNext: 'Zur nächsten',
    noneLeft: 'Es ist nichts mehr zu entscheiden',
    next: 'Kehren Sie zur App zurück und melden Sie sich an.',
  },

  device: {
    title: 'Gerät verbinden',
    intro: 'Geben Sie den Code ein, den Ihr Gerät anzeigt.',
    code: 'Code',
    unknown:
      'Der Code ist falsch oder abgelaufen. Prüfen Sie ihn oder holen Sie auf Ihrem Gerät einen neuen.',
    used: 'Der Code wurde schon benutzt. Ist Ihr Gerät nicht angemeldet, holen Sie dort einen neuen.',
    again: 'Wenn Ihr Gerät noch nicht verbunden ist, senden Sie seinen Code noch einmal.',
    confirmTitle: (app) => `${app} verbinden?`,
    warning:
      'Das Gerät erhält Zugriff auf Ihr Konto. Fahren Sie nur fort, wenn Sie dies selbst begonnen haben und es diesen Code anzeigt:',
    confirm: 'Verbinden',
    done: 'Ihr Gerät ist verbunden',
    refused: 'Das Gerät wurde nicht verbunden',
    close: 'Sie können diese Seite schließen und zu Ihrem Gerät zurückkehren.',
  },

  errors: {
    failed: 'Das hat nicht geklappt',
    tryAgain: 'Kehren Sie zur App zurück und versuchen Sie es noch einmal.',
    expired: 'Diese Seite ist abgelaufen',
    internal: 'Etwas ist schiefgegangen',
    requestId: (id) => `Bitte versuchen Sie es noch einmal. Kennung der Anfrage: ${id}`,
    notFound: 'Seite nicht gefunden',
    checkAddress: 'Unter dieser Adresse gibt es nichts. Prüfen Sie, ob der Link vollständig ist.',
    tooMany: ({ minutes }) => `Zu viele Versuche. Versuchen Sie es in ${minutes} Min. noch einmal.`,
    unavailable: () => 'Der Dienst ist gerade nicht erreichbar. Versuchen Sie es noch einmal.',
  },

  refusals: {
    wrongCredentials: 'Die E-Mail-Adresse oder das Passwort ist falsch.',
    suspended: 'Dieses Konto ist gesperrt.',
    organizationSuspended: 'Diese Organisation ist gesperrt. Wenden Sie sich an den Support.',
    unusableAccount: 'Dieses Konto ist gesperrt oder existiert nicht.',
    addressTaken:
      'Zu dieser Adresse gibt es schon ein Konto. Melden Sie sich an oder setzen Sie das Passwort zurück.',
    deadLink: 'Dieser Link ist abgelaufen oder wurde schon benutzt. Fordern Sie einen neuen an.',
    addressOfAnother: 'Diese Adresse gehört schon zu einem anderen Konto.',
    signInEnded: 'Diese Anmeldung ist beendet. Melden Sie sich noch einmal an.',
    invitationInvalid: 'Diese Einladung gilt nicht mehr.',
    signInFirst:
      'Melden Sie sich zuerst in diesem Browser bei der App an und öffnen Sie den Link dann noch einmal.',
    wrongAnswer: 'Das stimmt nicht.',
    badEmail: 'Das ist keine E-Mail-Adresse.',
    longEmail: 'Die E-Mail-Adresse darf höchstens 254 Zeichen haben.',
    blankName: 'Der Name darf nicht leer sein.',
    longName: 'Der Name darf höchstens 100 Zeichen haben.',
    shortPassword: 'Das Passwort muss mindestens 8 Zeichen haben.',
    longPassword: 'Das Passwort darf höchstens 256 Zeichen haben.',
  },

  notices: {
    label: 'Passwort zurücksetzen',
    footnote: 'Wenn Sie das waren, ist nichts zu tun. Sonst setzen Sie sofort Ihr Passwort zurück.',
    passwordChanged: {
      subject: 'Ihr Passwort wurde geändert',
      message: `Ihr Konto bei ${brand.name} hat ein neues Passwort.`,
    },
    passwordRemoved: {
      subject: 'Ihr Passwort wurde entfernt',
      message: `Das Passwort Ihres Kontos bei ${brand.name} wurde entfernt, weil es gesetzt wurde, bevor Ihre Adresse bestätigt war. Sie können ein neues setzen.`,
    },
    emailChangeAsked: (email) => ({
      subject: 'Ihre E-Mail-Adresse soll geändert werden',
      message: `Ihr Konto bei ${brand.name} soll die Adresse ${email} bekommen. Das gilt, sobald es dort bestätigt wird. Ein neues Passwort bricht die Änderung ab.`,
    }),
    emailChanged: (email) => ({
      subject: 'Ihre E-Mail-Adresse wurde geändert',
      message: `Ihr Konto bei ${brand.name} hat jetzt die Adresse ${email}.`,
    }),
    accountDeleted: {
      subject: 'Ihr Konto wurde gelöscht',
      message: `Ihr Konto bei ${brand.name} ist gelöscht. Das lässt sich nicht rückgängig machen.`,
    },
    last: {
      label: `${brand.name} öffnen`,
      footnote: 'Wenn Sie das nicht waren, wenden Sie sich sofort an unseren Support.',
    },
  },

  mails: {
    'verify-email': {
      subject: 'Bestätigen Sie Ihre E-Mail-Adresse',
      message: `Bestätigen Sie, dass diese Adresse zu Ihrem Konto bei ${brand.name} gehört.`,
      label: 'Adresse bestätigen',
      footnote: worksOnce('24 Stunden'),
    },
    'reset-password': {
      subject: 'Wählen Sie ein neues Passwort',
      message: `Für Ihr Konto bei ${brand.name} wurde ein neues Passwort angefordert.`,
      label: 'Passwort wählen',
      footnote: worksOnce('eine Stunde'),
    },
    'change-email': {
      subject: 'Bestätigen Sie Ihre neue E-Mail-Adresse',
      message: `Jemand möchte diese Adresse für ein Konto bei ${brand.name} verwenden.`,
      label: 'Adresse bestätigen',
      footnote: worksOnce('eine Stunde'),
    },
    'held-organizations': {
      subject: 'Gehören diese Organisationen Ihnen?',
      message: `In Ihrem Konto bei ${brand.name} wurden Organisationen angelegt, bevor seine Adresse bestätigt war. Niemand kann sie nutzen, bis Sie entscheiden, sie zu behalten.`,
      label: 'Organisationen ansehen',
      footnote:
        'Der Link gilt 7 Tage lang. Danach erhalten Sie einen neuen, wenn Sie Ihr Passwort zurücksetzen.',
    },
    invitation: {
      subject: (organization) => `Einladung zu ${organization}`,
      message: (sender, organization, roles) =>
        `${sender} lädt Sie ein, ${organization} auf ${brand.name}${roles.length > 0 ? ` als ${list(roles)}` : ''} beizutreten.`,
      label: 'Einladung ansehen',
      footnote:
        'Der Link gilt 7 Tage lang und nur einmal. Wenn Sie nicht beitreten möchten, ignorieren Sie diese E-Mail.',
    },
  },
};
