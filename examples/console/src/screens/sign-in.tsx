import { Button, Paper, Stack, Text, Title } from '@mantine/core';
import { useState } from 'react';
import { problemsOf } from '../api/errors.ts';
import { session, type SignInRequest } from '../api/session.ts';
import { productName } from '../theme.ts';
import { Brand } from '../ui/display.tsx';
import { Problem } from '../ui/states.tsx';

export default function SignIn({ hasFailed = false }) {
  const [problem, setProblem] = useState(
    hasFailed ? 'Signing in did not finish. Try again.' : undefined,
  );
  const begin = (request?: SignInRequest) =>
    session.signIn(request).catch((error: unknown) => setProblem(problemsOf(error).general));

  return (
    <Stack component="main" align="center" maw="26rem" mx="auto" px="md" pt="14vh" gap="lg">
      <title>{`Welcome · ${productName}`}</title>
      <Brand />
      <Paper withBorder p="xl" w="100%">
        <Stack>
          <div>
            <Title>Welcome</Title>
            <Text c="dimmed" mt={4}>
              Sign in to manage your organizations and who is in them.
            </Text>
          </div>
          {problem && <Problem>{problem}</Problem>}
          <Button size="md" onClick={() => begin()}>
            Sign in
          </Button>
          <Button size="md" variant="default" onClick={() => begin({ first_screen: 'register' })}>
            Create an account
          </Button>
        </Stack>
      </Paper>
    </Stack>
  );
}
