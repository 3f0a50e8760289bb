import { Center, Loader, Tabs, Title } from '@mantine/core';
import { Suspense, useEffect, useState } from 'react';
import { isResult, useLibrary } from '../stores/library.ts';
import { report } from '../stores/messages.ts';
import { WORKSPACES, type Workspace } from '../workspaces.ts';
import { CrashGuard } from './crash-guard.tsx';
import { DropVeil } from './drop-veil.tsx';
import { FirstScreen } from './first-screen.tsx';
import { HeaderTools } from './header-tools.tsx';
import { JobList } from './job-list.tsx';
import { MessageList } from './message-list.tsx';

/** Results live only in the page, so leaving it is asked about. */
function useLeaveWarning(): void {
  const hasResults = useLibrary(({ items }) => items.some(isResult));
  useEffect(() => {
    const ask = (event: Event) => hasResults && event.preventDefault();
    addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, [hasResults]);
}

export function App() {
  const [workspace, setWorkspace] = useState(WORKSPACES[0]);
  const isEmpty = useLibrary(({ items }) => items.length === 0);
  useLeaveWarning();
  const runExample = (chosen: Workspace) => {
    setWorkspace(chosen);
    return chosen.example.run().catch(report);
  };
  const choose = (chosen: string | null) =>
    setWorkspace(WORKSPACES.find(({ title }) => title === chosen) ?? workspace);
  return (
    <Tabs className="app" value={workspace.title} onChange={choose} variant="pills">
      <header className="app-header">
        <img src="icon.svg" alt="" width={20} height={20} />
        <Title order={1} fz="sm" mr="md">
          Sulcus
        </Title>
        {!isEmpty && (
          <Tabs.List aria-label="Workspaces">
            {WORKSPACES.map(({ title }) => (
              <Tabs.Tab key={title} value={title} fz="xs" py={6}>
                {title}
              </Tabs.Tab>
            ))}
          </Tabs.List>
        )}
        <JobList />
        <HeaderTools />
      </header>
      <main className="column">
        <MessageList />
        {isEmpty ? (
          <FirstScreen runExample={runExample} />
        ) : (
          <Tabs.Panel value={workspace.title} className="grow">
            <CrashGuard>
              <Suspense
                fallback={
                  <Center h="100%">
                    <Loader size="sm" />
                  </Center>
                }
              >
                <workspace.Screen />
              </Suspense>
            </CrashGuard>
          </Tabs.Panel>
        )}
      </main>
      <DropVeil />
    </Tabs>
  );
}
