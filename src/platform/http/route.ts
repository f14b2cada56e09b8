import type { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';
import type { Access } from '../auth/access.ts';
import type { Actor } from '../auth/actor.ts';
import type { PermissionDefinition } from '../auth/permissions.ts';
import type { Platform } from '../context.ts';
import type { ErrorDetails } from '../errors.ts';
import type { RequestContext } from '../graphql/request-context.ts';
import type { NamedFile } from './files.ts';

/** Who has called a public route. No other kind of caller may have the same `id`. */
interface RouteCaller {
  id: string;
  organizationId: string;
}

declare module 'fastify' {
  interface FastifyRequest {
    /** What the route's `identify` found. */
    caller?: RouteCaller;
  }
}

/** A file of a multipart body. `field` is the name of its part. */
export interface UploadedFile extends NamedFile {
  field: string;
}

/** `body` is parsed if it is JSON or a form. `rawBody` is as it was sent, for checking a signature. */
export type RouteRequest = FastifyRequest<{
  Params: Partial<Record<string, string>>;
  Querystring: Partial<Record<string, string | string[]>>;
}> & { rawBody: Buffer; uploads: UploadedFile[] };

interface Incoming {
  platform: Platform;
  /** The caller's. A public route has one only by `identify`. */
  organizationId: string | undefined;
  /** It fails if the body passes the limit, or if the client goes away. */
  stream: Readable;
  /** Notes what to undo if `receive` fails, or if the request is refused or fails after it. */
  onFailure: (cleanUp: () => unknown) => void;
}

/** Returns the body of the answer, which is sent once the work has committed. An `AppError` is a refusal. */
type Handler<Given> = (
  given: Given,
  request: RouteRequest,
  reply: FastifyReply,
) => Promise<unknown>;

export interface RouteError extends ErrorDetails {
  code: string;
  message: string;
  requestId?: string;
}

interface Endpoint {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** In Fastify's form, such as `/inbound/:organizationId`. */
  path: `/${string}`;
  /** In bytes, in place of 256 KiB. The caller is then checked both before and after the body is read. */
  bodyLimit?: number;
  /** Takes `multipart/form-data`: its files are `request.uploads`, and its other fields `request.body`. */
  multipart?: boolean;
  /** Takes the body as a stream, outside any transaction. What it returns is `request.body` in `handle`. */
  receive?: (incoming: Incoming, request: RouteRequest) => Promise<unknown>;
  /** For a protocol that has its own form of errors: the body to send in place of ours. */
  formatError?: (error: RouteError, reply: FastifyReply) => unknown;
}

/** Guarded as by `@RequiresOrgScope`. A GET runs as a query does, and any other as a mutation. */
export interface GuardedRoute extends Endpoint {
  permissions: PermissionDefinition[];
  /** As `@ChangesAccess()`. */
  changesAccess?: boolean;
  handle: Handler<RequestContext>;
}

/** Anyone can call it. It checks the caller itself, and then uses `platform.inOrganization`. */
export interface PublicRoute extends Endpoint {
  isPublic: true;
  /**
   * Returns the caller whose credential is in the headers or the URL, if it is good. Limits then
   * count for that caller, and not for its network. It runs before the body is read.
   */
  identify?: (
    platform: Platform,
    request: Pick<RouteRequest, 'headers' | 'params' | 'query'>,
  ) => Promise<RouteCaller | undefined>;
  handle: Handler<Platform>;
}

export interface Operation {
  query: string;
  variables?: Record<string, unknown>;
}

/** A caller who has just passed the live check. No transaction is open. */
export interface ResourceCall {
  platform: Platform;
  actor: Actor;
  access: Access;
  /** Where the resource's metadata is, for a challenge of your own. */
  metadataUrl: string;
  /** Runs the work as a query's resolver would: in a read-only transaction, after a live check. */
  read: <Result>(work: (ctx: RequestContext) => Promise<Result>) => Promise<Result>;
  /** Runs it for the caller as /graphql would: with its limits, its guards and a live check of its own. */
  execute: (operation: Operation) => Promise<FormattedExecutionResult>;
}

/** An OAuth protected resource (RFC 9728). It takes API keys, and outside apps' tokens for its own URL. */
export interface ResourceRoute extends Pick<Endpoint, 'path' | 'formatError'> {
  /** The permissions that its metadata tells apps to ask for. A SetupError stops the start. */
  scopes: (platform: Platform) => string[];
  /** For GET, POST and DELETE. */
  handle: Handler<ResourceCall>;
}

export type Route = GuardedRoute | PublicRoute;
