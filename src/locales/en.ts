import { brand } from '../brand.ts';
import { html } from '../platform/pages/html.ts';

const language = 'en';
const list = (items: string[]) => new Intl.ListFormat(language).format(items);
const worksOnce = (lasts: string) =>
  `The link works once, for ${lasts}. If this was not you, ignore this mail.`;

/** The text of the hosted pages and the mails. Every other language has the same shape. */
export const en = {
  language,
  continue: 'Continue',
  cancel: 'Cancel',

  fields: {
    email: 'Email address',
    password: 'Password',
    name: 'Your name',
    noPassword:
      'If you have none, or have a second factor, sign in to the app in this browser first. Then open this link again.',
    passwordHint: (length: number) => `At least ${length} characters.`,
  },

  signIn: {
    title: 'Sign in',
    submit: 'Sign in',
    intro: (app: string) => html`to continue to <strong>${app}</strong>`,
    forgot: 'Forgot your password?',
    toSignUp: 'Create an account',
    toApp: 'Sign in to the app',
    otherWay: 'Sign in another way',
    again: 'Sign in again to go on.',
    ownCredential:
      'Your organization has confirmed who you are. To go on, also sign in with the password or another credential of this account. If it has none, choose “Forgot your password?” to set one.',
    leaveEmpty: 'To sign in at your organization, leave this empty.',
    continueAs: (email: string) => `Continue as ${email}`,
    orAnother: 'Or use another account. That signs this one out of the apps in this browser.',
    done: 'You are signed in',
    doneAs: (email: string) => `This browser is signed in as ${email}.`,
  },

  signUp: { title: 'Create your account', submit: 'Create account', toSignIn: 'Sign in instead' },

  signOut: {
    title: 'Sign out?',
    intro: 'This signs you out of every app that you signed in to from this browser.',
    submit: 'Sign out',
    done: 'You are signed out',
    close: 'You can close this page.',
    notDone: 'You are still signed in',
  },

  forgot: {
    title: 'Reset your password',
    intro: 'We will mail you a link. It also sets a first password, if you have none yet.',
    submit: 'Send link',
    back: 'Back to sign in',
    sent: 'Check your mail',
    sentIf: 'If that address has an account, a link is on its way.',
    ifElsewhere: 'If you open it on another device, come back here afterwards and sign in.',
  },

  reset: {
    title: 'Choose a new password',
    intro: 'This signs you out everywhere.',
    submit: 'Set password',
    done: 'Your password is set',
    next: 'Go back to the app, and sign in with it.',
    onward: 'You can now go on signing in.',
    held: 'Organizations were created in this account before its address was verified. Nobody can use them until you choose to keep them.',
    toHeld: 'See the organizations',
  },

  verify: {
    title: 'Verify your address',
    intro: (email: string) => html`Confirm that <strong>${email}</strong> is yours.`,
    whyPassword: 'Your password shows that the account is yours too.',
    submit: 'Verify address',
    done: 'Your address is verified',
    next: 'You can go back to the app.',
  },

  changeEmail: {
    title: 'Confirm your new address',
    intro: (email: string) => html`Make <strong>${email}</strong> the address of your account.`,
    submit: 'Change address',
    done: 'Your address is changed',
    next: (email: string) => `From now on, sign in as ${email}.`,
  },

  deadLink: {
    title: 'This link is used up',
    after: {
      'verify-email':
        'If you have just used it, your address is verified. If not, ask the app for a new link.',
      'reset-password': 'If you have just used it, your new password is set.',
      'change-email':
        'If you have just used it, your address is changed. If not, ask the app for a new link.',
    },
    reason: 'This link has expired or was already used.',
    askAgain: 'Ask for a new link',
  },

  invitation: {
    title: (organization: string) => `Join ${organization}`,
    intro: (email: string, roles: string[]) =>
      html`<strong>${email}</strong> is
        invited${roles.length > 0 && html` as <strong>${list(roles)}</strong>`}.`,
    otherUser: (email: string) =>
      html`This browser is signed in as <strong>${email}</strong>, which is another account.`,
    asGuest: 'You will be a guest there, with limited access.',
    noPassword:
      'Your account has no password. We can mail you a link to choose one and join. A passkey or a social sign-in works too, but not another organization’s single sign-on.',
    mailLink: 'Mail me a link',
    accept: 'Accept invitation',
    signInAndAccept: 'Sign in and accept',
    signUpAndAccept: 'Create account and accept',
    joined: (organization: string) => `You have joined ${organization}`,
    next: (email: string) => `Open the app, and sign in as ${email}.`,
    onward: 'Go on to open it in the app.',
    signInToJoin: (organization: string) => `Sign in to join ${organization}`,
    onceSignedIn: (email: string) =>
      `You join as soon as you have signed in as ${email}, with your second factor if you have one.`,
    signsOut: (email: string) => `Going on signs ${email} out of the apps in this browser.`,
    switchUser: 'Sign out to change accounts',
    wasAccepted: 'This invitation has been accepted',
    isUsedUp: 'Its link is no longer valid. Open the app, and sign in.',
  },

  held: {
    title: 'Is this organization yours?',
    intro: (organization: string, created: Date) =>
      html`<strong>${organization}</strong> was created on
        ${created.toLocaleDateString(language, { dateStyle: 'long', timeZone: 'UTC' })}, before your
        address was verified. Someone else may have done that. Nobody can use it until you choose.`,
    ifKept: (members: number, machines: number) =>
      `If you keep it, its other members (${members}), machine clients (${machines}) and integrations get their access back.`,
    keep: 'I created it: keep it',
    ifDisowned:
      'If it is not yours, you leave it. Unless it has another owner, it is deleted with all its data.',
    disown: 'It is not mine',
    kept: 'The organization is open again',
    disowned: 'You have left the organization',
    toNext: 'See the next one',
    noneLeft: 'Nothing is left to decide',
    next: 'Go back to the app, and sign in.',
  },

  device: {
    title: 'Connect a device',
    intro: 'Enter the code that your device shows.',
    code: 'Code',
    unknown: 'That code is wrong or has expired. Check it, or get a new one on your device.',
    used: 'That code was already used. If your device is not signed in, get a new one there.',
    again: 'If your device is not connected yet, send its code again.',
    confirmTitle: (app: string) => `Connect ${app}?`,
    warning:
      'The device gets access to your account. Go on only if you started this yourself, and it shows this code:',
    confirm: 'Connect',
    done: 'Your device is connected',
    refused: 'The device was not connected',
    close: 'You can close this page, and go back to your device.',
  },

  errors: {
    failed: 'That did not work',
    tryAgain: 'Go back to the app and try again.',
    expired: 'This page has expired',
    internal: 'Something went wrong',
    requestId: (id: string) => `Please try again. Request id: ${id}`,
    notFound: 'Page not found',
    checkAddress: 'There is nothing at this address. Check that the link is complete.',
    tooMany: ({ message }: { message: string; minutes: number }) => message,
    unavailable: ({ message }: { message: string }) => message,
  },

  /** Messages of errors. A page translates an error whose message is exactly one of these. */
  refusals: {
    wrongCredentials: 'The email address or the password is wrong.',
    suspended: 'This account is suspended.',
    organizationSuspended: 'This organization is suspended. Contact support.',
    unusableAccount: 'This account is suspended, or does not exist.',
    addressTaken: 'This address already has an account. Sign in, or reset its password.',
    deadLink: 'This link has expired or was already used. Ask for a new one.',
    addressOfAnother: 'Another account has this address, so yours cannot take it.',
    signInEnded: 'This sign-in has ended. Sign in again.',
    invitationInvalid: 'This invitation is no longer valid.',
    signInFirst: 'Sign in to the app in this browser first, and then open this link again.',
    wrongAnswer: 'That is not right.',
    badEmail: 'email must be an email address.',
    longEmail: 'email must be at most 254 characters.',
    blankName: 'name must not be blank.',
    longName: 'name must be at most 100 characters.',
    shortPassword: 'password must be at least 8 characters.',
    longPassword: 'password must be at most 256 characters.',
  },

  /** Mails that tell a user of a change to their account. */
  notices: {
    label: 'Reset your password',
    footnote: 'If this was you, there is nothing to do. If not, reset your password at once.',
    passwordChanged: {
      subject: 'Your password was changed',
      message: `Your ${brand.name} account has a new password.`,
    },
    passwordRemoved: {
      subject: 'Your password was removed',
      message: `The password of your ${brand.name} account was removed, because it was set before your address was verified. You can set a new one.`,
    },
    emailChangeAsked: (email: string) => ({
      subject: 'Your email address is about to change',
      message: `Someone asked to move your ${brand.name} account to ${email}. That takes effect once it is confirmed there. A new password cancels it.`,
    }),
    emailChanged: (email: string) => ({
      subject: 'Your email address was changed',
      message: `Your ${brand.name} account now has the address ${email}.`,
    }),
    accountDeleted: {
      subject: 'Your account was deleted',
      message: `Your ${brand.name} account has been deleted. This cannot be undone.`,
    },
    /** For an address that no longer leads to the account. */
    last: {
      label: `Open ${brand.name}`,
      footnote: 'If this was not you, contact our support at once.',
    },
  },

  mails: {
    'verify-email': {
      subject: 'Verify your email address',
      message: `Confirm that this address belongs to your ${brand.name} account.`,
      label: 'Verify address',
      footnote: worksOnce('24 hours'),
    },
    'reset-password': {
      subject: 'Choose a new password',
      message: `Someone asked to set a new password for your ${brand.name} account.`,
      label: 'Choose a password',
      footnote: worksOnce('1 hour'),
    },
    'change-email': {
      subject: 'Confirm your new email address',
      message: `Someone asked to make this the address of their ${brand.name} account.`,
      label: 'Confirm address',
      footnote: worksOnce('1 hour'),
    },
    'held-organizations': {
      subject: 'Are these organizations yours?',
      message: `Organizations were created in your ${brand.name} account before its address was verified. Nobody can use them until you choose to keep them.`,
      label: 'See the organizations',
      footnote: 'The link works for 7 days. After that, reset your password to get another.',
    },
    invitation: {
      subject: (organization: string) => `Join ${organization}`,
      message: (sender: string, organization: string, roles: string[]) =>
        `${sender} has invited you to join ${organization} on ${brand.name}${roles.length > 0 ? ` as ${list(roles)}` : ''}.`,
      label: 'View invitation',
      footnote: 'The link works once, for 7 days. If you do not want to join, ignore this mail.',
    },
  },
};

export type Texts = typeof en;
