import { useApolloClient } from '@apollo/client/react';
import {
  Button,
  Checkbox,
  Group,
  NativeSelect,
  SimpleGrid,
  Stack,
  Textarea,
  TextInput,
  type NativeSelectProps,
  type TextareaProps,
  type TextInputProps,
} from '@mantine/core';
import { createContext, use, useState, type ReactNode } from 'react';
import { refetchAll } from '../api/client.ts';
import { problemsOf, type Problems } from '../api/errors.ts';
import { useIsReadOnly } from '../organization.ts';
import { notify } from './notices.tsx';
import { remedyFor } from './sign-in-again.tsx';
import { Problem } from './states.tsx';

/** Runs a change that needs no form, such as a row's action, and says how it went. */
export function useAction() {
  const client = useApolloClient();
  return async (change: Promise<unknown>, done?: string) => {
    await change.then(
      () => done && notify(done),
      (error: unknown) => notify(problemsOf(error).general ?? '', { stays: true }),
    );
    await refetchAll(client);
  };
}

const valuesOf = (data: FormData) => ({
  text: (name: string) => String(data.get(name) ?? ''),
  /** Null if blank, which clears it. */
  optional: (name: string) => String(data.get(name) ?? '').trim() || null,
  list: (name: string) => data.getAll(name).map(String),
});
export type Values = ReturnType<typeof valuesOf>;

/** The fields that the user has changed. Sending the others could undo someone else's change. */
export function changedFrom<Fields extends Record<string, string | number | boolean | null>>(
  shown: NoInfer<{ [Name in keyof Fields]?: Fields[Name] | null }>,
  entered: Fields,
) {
  // An input drops the line breaks of the text that it is given.
  const asTyped = (value: unknown) => String(value ?? '').replace(/[\r\n]/g, '');
  const isChanged = ([name, value]: [string, unknown]) => asTyped(value) !== asTyped(shown[name]);
  return Object.fromEntries(Object.entries(entered).filter(isChanged)) as Partial<Fields>;
}

/** The same for a list. For `roleIds`, it gives `addRoleIds` and `removeRoleIds`, unless empty. */
export function listChanges<Name extends string>(name: Name, shown: string[], entered: string[]) {
  const suffix = name.charAt(0).toUpperCase() + name.slice(1);
  const changes = Object.entries({
    [`add${suffix}`]: entered.filter((it) => !shown.includes(it)),
    [`remove${suffix}`]: shown.filter((it) => !entered.includes(it)),
  });
  return Object.fromEntries(changes.filter(([, list]) => list.length > 0)) as Partial<
    Record<`${'add' | 'remove'}${Capitalize<Name>}`, string[]>
  >;
}

const FieldErrors = createContext<Problems['fields']>({});

export interface FormProps {
  submit: string;
  onSubmit: (values: Values) => Promise<unknown>;
  /** The notice on success. */
  done?: string;
  isDanger?: boolean;
  /** Holds it back while something that the user must see first is loading. */
  isWaiting?: boolean;
  onClose?: () => void;
  children?: ReactNode;
}

/** Name each input as the API does, and the API's errors show beside it. */
export function Form({
  submit,
  onSubmit,
  done,
  isDanger,
  isWaiting,
  onClose,
  children,
}: FormProps) {
  const client = useApolloClient();
  const [problems, setProblems] = useState<Problems & { remedy?: ReactNode }>({ fields: {} });
  const [isSending, setIsSending] = useState(false);
  const isReadOnly = useIsReadOnly();
  const isBusy = isSending || isWaiting || isReadOnly;

  async function send(form: HTMLFormElement) {
    setIsSending(true);
    setProblems({ fields: {} });
    try {
      await onSubmit(valuesOf(new FormData(form)));
      if (done) notify(done);
      await refetchAll(client);
      onClose?.();
    } catch (error) {
      const inputs = [...form.querySelectorAll<HTMLInputElement>('[name]')];
      const found = problemsOf(
        error,
        inputs.map(({ name }) => name),
      );
      setProblems({ ...found, remedy: remedyFor(error) });
      inputs.find(({ name }) => found.fields[name])?.focus();
      // A refusal may mean that the user's roles have changed.
      void refetchAll(client);
    }
    setIsSending(false);
  }

  return (
    <form
      noValidate
      onInput={({ target }) => {
        const { name } = target as HTMLInputElement;
        if (problems.fields[name])
          setProblems({ ...problems, fields: { ...problems.fields, [name]: '' } });
      }}
      onSubmit={(event) => {
        event.preventDefault();
        if (!isBusy) void send(event.currentTarget);
      }}
    >
      <Stack>
        <FieldErrors value={problems.fields}>{children}</FieldErrors>
        {isReadOnly && <Problem>Viewing as a member allows no change.</Problem>}
        {problems.general && <Problem>{problems.remedy ?? problems.general}</Problem>}
        <Group gap="xs" justify={onClose ? 'end' : 'start'}>
          {onClose && (
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
          )}
          {/* Not `disabled`, which would drop the focus. */}
          <Button
            type="submit"
            color={isDanger ? 'danger' : 'accent'}
            aria-disabled={isBusy}
            data-disabled={isBusy || undefined}
          >
            {submit}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

/** The API's sentence starts with its own name for the field. The user knows the label. */
const useError = (name: string, label: string) =>
  use(FieldErrors)[name]?.replace(new RegExp(`^${name}\\b`), label);

type Labelled = { name: string; label: string };

export const Field = (props: Labelled & TextInputProps) => (
  <TextInput autoComplete="off" {...props} error={useError(props.name, props.label)} />
);

export const LongField = (props: Labelled & TextareaProps) => (
  <Textarea rows={4} {...props} error={useError(props.name, props.label)} />
);

export const SelectField = (props: Labelled & NativeSelectProps) => (
  <NativeSelect {...props} error={useError(props.name, props.label)} />
);

export interface ChoicesProps extends Labelled {
  /** One that is `disabled` stays as it is. Say why in its description. */
  options: { value: string; label?: string; description?: string | null; disabled?: boolean }[];
  defaultValue?: string[];
  onChange?: (values: string[]) => void;
}

export const Choices = ({ name, options, ...props }: ChoicesProps) => (
  <Checkbox.Group {...props} error={useError(name, props.label)}>
    <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="xs" my="xs">
      {options.map(({ value, label = value, ...option }) => (
        <Checkbox key={value} name={name} value={value} label={label} {...option} />
      ))}
    </SimpleGrid>
    {/* The user cannot untick what is not offered, so it stays in the list. */}
    {props.defaultValue
      ?.filter((value) => !options.some((option) => option.value === value && !option.disabled))
      .map((value) => (
        <input key={value} type="hidden" name={name} value={value} />
      ))}
  </Checkbox.Group>
);
