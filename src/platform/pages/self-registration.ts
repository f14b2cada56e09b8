import type { Platform } from '../context.ts';

/** What is kept of a client's own description, in the names of RFC 7591. */
export interface AppMetadata {
  client_name: string;
  redirect_uris: readonly string[];
  application_type: 'web' | 'native';
}

/** Lets strangers bring clients. Whatever these return, the issuer treats each as a public, outside app. */
export interface SelfRegistration {
  isOn(platform: Platform): boolean;
  /** Throws an `AppError` that says what is wrong with a registration or a metadata document. */
  vet(given: unknown): AppMetadata;
  store(platform: Platform, clientId: string, metadata: AppMetadata): Promise<void>;
  find(platform: Platform, clientId: string): Promise<AppMetadata | undefined>;
  /** Fetches the metadata document at a URL that a stranger chose. */
  fetch(platform: Platform, url: string, signal?: AbortSignal): Promise<Response>;
}
