import { Button, Stack, Text } from '@mantine/core';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../../src/data/errors.ts';

/** A screen that fails says so, and the open files and results outlast it. */
export class CrashGuard extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { failure: messageOf(error) };
  }

  override render() {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <Stack role="alert" align="center" p="xl">
        <Text size="sm">This screen could not be shown: {this.state.failure}</Text>
        <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>
      </Stack>
    );
  }
}
