import { useLayoutEffect, useRef } from 'react';
import { create } from 'zustand';

export interface Shortcut {
  /** As `KeyboardEvent.key` names them. */
  readonly keys: readonly string[];
  readonly does: string;
  /** A selector: the keys work only while the focus is within it. */
  readonly within?: string;
  /** Given the place of the pressed key in `keys`. Absent if a field handles the keys itself. */
  run?(which: number): void;
}

interface KeyGroup {
  readonly heading: string;
  readonly shortcuts: readonly Shortcut[];
}

/** The shortcuts that are in force. `?` lists these, so the list cannot go stale. */
export const useShortcuts = create<{ groups: readonly KeyGroup[] }>(() => ({ groups: [] }));

const TAKES_KEYS = 'input:not([type=checkbox], [type=radio]), textarea, [role=dialog], [role=menu]';

/** Puts shortcuts in force while a component is shown. What they do may change, but not their keys. */
export function useKeys(heading: string, shortcuts: readonly Shortcut[]): void {
  const latest = useRef(shortcuts);
  latest.current = shortcuts;
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent) => {
      const target = event.target as Element;
      const isChord = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
      if (isChord || target.closest(TAKES_KEYS)) return;
      const shortcut = latest.current.find(
        ({ keys, within, run }) =>
          run && keys.includes(event.key) && (!within || target.closest(within)),
      );
      if (!shortcut) return;
      event.preventDefault();
      shortcut.run?.(shortcut.keys.indexOf(event.key));
    };
    document.addEventListener('keydown', listen);
    const group = { heading, shortcuts: latest.current };
    useShortcuts.setState(({ groups }) => ({ groups: [...groups, group] }));
    return () => {
      document.removeEventListener('keydown', listen);
      useShortcuts.setState(({ groups }) => ({
        groups: groups.filter((other) => other !== group),
      }));
    };
  }, [heading]);
}
