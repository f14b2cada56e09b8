import { Avatar, Badge, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { productName } from '../theme.ts';

export const Brand = () => (
  <Group gap={8} wrap="nowrap" flex="none">
    <div className="logo" />
    <Text fw={650} size="lg">
      {productName}
    </Text>
  </Group>
);

export const Icon = ({ path, weight = 2 }: { path: string; weight?: number }) => (
  <svg aria-hidden width={16} height={16} viewBox="0 0 24 24" fill="none" stroke="currentColor">
    <path d={path} strokeWidth={weight} strokeLinecap="round" strokeLinejoin="round" />
  </svg>
);

export const Picture = (props: { name: string; url: string | null; size?: number }) => (
  <Avatar
    aria-hidden
    alt=""
    src={props.url}
    name={props.name}
    size={props.size ?? 36}
    color="accent"
    radius="md"
    // A user chose this address, so its server is not told where the picture is shown.
    imageProps={{ referrerPolicy: 'no-referrer' }}
  />
);

/** A row's first cell. */
export const Named = (props: {
  name: ReactNode;
  badge?: ReactNode;
  detail?: ReactNode;
  picture?: ReactNode;
}) => (
  <Group gap="sm" wrap="nowrap">
    {props.picture}
    <div>
      <Text size="sm" fw={600}>
        {props.name} {props.badge}
      </Text>
      {props.detail && (
        <Text size="sm" c="dimmed">
          {props.detail}
        </Text>
      )}
    </div>
  </Group>
);

export const Tags = ({ names, max = 4 }: { names: string[]; max?: number }) => (
  <Group gap={4} maw="100%">
    {names.slice(0, max).map((name, index) => (
      <Badge key={index} color="muted" maw="min(100%, 14rem)" title={name}>
        {name}
      </Badge>
    ))}
    {names.length > max && (
      <Text size="xs" c="dimmed">
        and {names.length - max} more
      </Text>
    )}
    {names.length === 0 && (
      <Text size="sm" c="dimmed">
        None
      </Text>
    )}
  </Group>
);

export const RoleTags = ({ roles }: { roles: { name: string }[] }) => (
  <Tags names={roles.map(({ name }) => name)} max={Infinity} />
);

export const PermissionNames = ({ names }: { names: string[] }) => (
  <Text size="sm" c="dimmed">
    {names.join(', ') || 'None'}
  </Text>
);

export const Fact = ({ label, children }: { label: string; children: ReactNode }) => (
  <div>
    <Text size="sm" fw={500} mb={4}>
      {label}
    </Text>
    {children}
  </div>
);

/** A value such as `PENDING`, as a word. */
export const wordFor = (value: string) => value.charAt(0) + value.slice(1).toLowerCase();

export const Status = (props: { color: 'accent' | 'muted' | 'danger'; children: string }) => (
  <Badge color={props.color} miw="max-content">
    {props.children}
  </Badge>
);

export const GuestBadge = () => <Badge component="span">Guest</Badge>;

export const When = ({ at, withTime }: { at: string; withTime?: boolean }) => (
  <time dateTime={at}>
    {new Date(at).toLocaleString([], {
      dateStyle: 'medium',
      timeStyle: withTime ? 'short' : undefined,
    })}
  </time>
);
