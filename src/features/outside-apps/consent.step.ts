import {
  AppError,
  form,
  html,
  links,
  textsFor,
  type Candidate,
  type PageContent,
  type SignInStep,
  type SignInVisit,
} from '../../platform/index.ts';
import { asCandidate, getUser } from '../accounts/index.ts';
import { appAsking, withSecondFactor } from './app-request.ts';
import { connectApp } from './app.service.ts';
import { choicesFor } from './choices.ts';
import { texts } from './texts.ts';

const ORGANIZATION = 'organization_id';
const fieldOf = (permission: string) => `permission:${permission}`;

export const consentStep: SignInStep = {
  name: 'outside-app-consent',
  stage: 'consent',
  alsoWhenSignedIn: true,
  isNeeded: (_platform, _candidate, params) => params.outside_app !== undefined,
  show: consentPage,

  async submit(visit, user) {
    const { platform, params, path } = visit;
    const { problems } = texts(textsFor(visit));
    const app = appAsking(params);
    const offered = await choicesFor(platform, user, app);
    const chosen = offered.organizations.find(({ id }) => id === visit.value(ORGANIZATION));
    if (!chosen) throw new AppError('BAD_USER_INPUT', problems.choose, { field: ORGANIZATION });
    const permissions = offered.permissions
      .flatMap(({ name }) => (visit.value(fieldOf(name)) ? name : []))
      .toSorted();
    const grantId = await asCandidate(platform, user, (outer) =>
      outer.inOrganization(chosen.id, (ctx) =>
        connectApp(ctx, user, { app, permissions, requestId: `${path} ${user.userId}`, problems }),
      ),
    );
    return { grantId };
  },
};

async function consentPage(visit: SignInVisit, user: Candidate): Promise<PageContent> {
  const { platform, params, path, problem } = visit;
  const t = textsFor(visit);
  const own = texts(t);
  const app = appAsking(params);
  const { organizations, permissions } = await choicesFor(platform, user, app);
  const { email } = await getUser(platform.database.acrossTenants, user.userId);
  const title = own.title;
  const intro = html`<p>
      <strong><bdi>${app.name}</bdi></strong> ${own.asks(email)}
    </p>
    <p>${own.returnsTo} <strong>${app.host}</strong></p>`;
  const again = { href: `${path.replace(/\/step$/, '')}?screen=again`, label: own.signInAgain };
  const cancel = { href: `${path}?cancel=yes`, label: t.cancel };
  if (problem?.message === own.problems.needsSecondFactor) {
    const others = organizations.length > 1 ? [{ href: path, label: own.otherOrganization }] : [];
    return {
      title,
      body: html`${intro}
        <p class="problem" role="alert">${problem.message}</p>
        <a class="button" href="${withSecondFactor(params)}">${own.addSecondFactor}</a>
        ${links(...others, cancel)}`,
    };
  }
  if (organizations.length === 0) {
    return {
      title,
      body: html`${intro}
        <p class="problem">${own.noOrganization}</p>
        ${links(again, cancel)}`,
    };
  }

  const isNamesake = (name: string) => organizations.filter((it) => it.name === name).length > 1;
  const options = organizations.map(
    ({ id, name, slug }) =>
      html`<option value="${id}" ${id === visit.value(ORGANIZATION) && html`selected`}>
        ${isNamesake(name) ? `${name} (${slug})` : name}
      </option>`,
  );
  const boxes = permissions.map(({ name, description, startsTicked }) => {
    const isTicked = problem ? visit.value(fieldOf(name)) !== '' : startsTicked;
    return html`<label class="choice">
      <input type="checkbox" name="${fieldOf(name)}" value="${name}" ${isTicked && html`checked`} />
      <span>${description ?? name}</span>
    </label>`;
  });
  const controls = html`<label for="${ORGANIZATION}">${own.organization}</label>
    <select id="${ORGANIZATION}" name="${ORGANIZATION}" required>
      ${organizations.length > 1 && html`<option value="">${own.choose}</option>`} ${options}
    </select>
    <fieldset>
      <legend>${own.permissions}</legend>
      <small>${own.always}</small>
      ${boxes}
    </fieldset>`;
  const more = html`<button
    type="submit"
    class="secondary"
    name="cancel"
    value="yes"
    formnovalidate
  >
    ${t.cancel}
  </button>`;
  return {
    title,
    body: html`${intro}
      <p>${own.caution}</p>
      ${form(visit, { action: path, controls, submit: own.allow, more })} ${links(again)}`,
  };
}
