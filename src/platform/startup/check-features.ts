import { RESERVED_CLAIMS } from '../auth/token-claims.ts';
import { SetupError } from '../errors.ts';
import type { Catalogue } from '../feature.ts';
import { takesUpload } from '../http/route-body.ts';
import { cronItemsOf } from '../jobs/schedule.ts';
import { SIGN_IN_STAGES } from '../pages/sign-in-hooks.ts';
import { checkLibraries } from './check-libraries.ts';

/** Stops the start over features that do not fit together. The build does not check types. */
export function checkFeatures(catalogue: Catalogue): void {
  const { features, jobs, claims, signInMethods, signInSteps } = catalogue;
  for (const job of jobs) cronItemsOf(job);

  const problems = [
    ...features
      .flatMap(({ needs = {} }) => Object.entries(needs))
      .filter(([, needed]) => !features.includes(needed))
      .map(([name]) => `A feature needs ${name}, which is not in the list of features.`),
    ...taken('job', jobs),
    ...taken('quota', catalogue.quotas),
    ...taken('claim', claims, RESERVED_CLAIMS),
    ...taken('sign-in method or step', [...signInMethods, ...signInSteps], ['password', 'session']),
    ...signInSteps
      .filter(({ stage }) => !SIGN_IN_STAGES.includes(stage))
      .map(({ name }) => `The sign-in step ${name} has a stage that does not exist.`),
    ...routeProblems(catalogue),
    ...catalogue.quotaSources.flatMap((source) => source.problemsWith(catalogue.quotas)),
  ];
  if (problems.length > 0) throw new SetupError('The features cannot be served:', problems);
  checkLibraries(features);
}

function taken(what: string, parts: { name: string }[], reserved: string[] = []): string[] {
  const names = [...reserved, ...parts.map(({ name }) => name)];
  return names
    .filter((name, index) => names.indexOf(name) < index)
    .map((name) => `The name of the ${what} "${name}" is taken.`);
}

function routeProblems({ routes, permissions }: Catalogue): string[] {
  return routes.flatMap((route) => {
    const name = `The route ${route.method} ${route.path}`;
    const isPublic = (route as { isPublic?: unknown }).isPublic === true;
    if ('permissions' in route === isPublic) return `${name} needs either permissions or isPublic.`;
    const { bodyLimit = 1, multipart, receive } = route;
    if (!Number.isInteger(bodyLimit) || bodyLimit < 1) {
      return `${name} needs a bodyLimit that is a whole number of bytes above 0.`;
    }
    if (multipart && receive) return `${name} can have multipart or receive, but not both.`;
    if (route.method === 'GET' && takesUpload(route)) return `${name} cannot take a body.`;
    return ('permissions' in route ? route.permissions : [])
      .filter((wanted) => !permissions.some((declared) => declared.name === wanted.name))
      .map((wanted) => `${name} requires "${wanted.name}", which no feature declares.`);
  });
}
