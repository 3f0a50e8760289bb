import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { CommandBar } from '../commands/command-bar.tsx';
import { ItemList, type ItemListProps } from '../library/item-list.tsx';

interface Props extends ItemListProps {
  /** Under the lists of data and results. */
  readonly side: ReactNode;
  readonly view: ReactNode;
  /** Under the view: a table or a second plot. */
  readonly below: ReactNode;
  readonly analysis: ReactNode;
}

/** The arrangement that every workspace shares. */
export function Workbench({ ItemAction, side, view, below, analysis }: Props) {
  return (
    <div className="column">
      <Group className="grow">
        <Panel defaultSize={264} minSize={220} groupResizeBehavior="preserve-pixel-size">
          <Group orientation="vertical">
            <Panel minSize={100}>
              <ItemList ItemAction={ItemAction} />
            </Panel>
            <Separator className="divider" aria-label="Height of the lists" />
            <Panel defaultSize={304} minSize={100} groupResizeBehavior="preserve-pixel-size">
              {side}
            </Panel>
          </Group>
        </Panel>
        <Separator className="divider" aria-label="Width of the lists" />
        <Panel minSize={400}>
          <Group orientation="vertical">
            <Panel minSize={220}>{view}</Panel>
            <Separator className="divider" aria-label="Height of the view" />
            <Panel defaultSize="27%" minSize={34}>
              {below}
            </Panel>
          </Group>
        </Panel>
        <Separator className="divider" aria-label="Width of the analysis" />
        <Panel defaultSize={300} minSize={240} groupResizeBehavior="preserve-pixel-size">
          {analysis}
        </Panel>
      </Group>
      <CommandBar />
    </div>
  );
}
