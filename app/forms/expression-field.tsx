import { Text, Textarea } from '@mantine/core';
import type { KeyboardEvent } from 'react';
import { Aligned } from '../views/aligned.tsx';
import type { FieldProps } from './form-field.ts';

const MOST_SYMBOLS = 8;

function runOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== 'Enter' || event.shiftKey) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}

export function ExpressionField({
  field: { key, title, placeholder, symbols = [] },
  texts,
  error,
  enter,
}: FieldProps) {
  return (
    <>
      <ul aria-label="Names in the expression" style={{ margin: 0, padding: 0, listStyle: 'none' }}>
        {symbols.slice(0, MOST_SYMBOLS).map(([symbol, name]) => (
          <Text component="li" key={symbol} truncate title={name}>
            <b className="mono">{symbol}</b> {name}
          </Text>
        ))}
        {symbols.length > MOST_SYMBOLS && (
          <Text component="li" c="dimmed">
            and so on, to {symbols.at(-1)?.[0]}
          </Text>
        )}
      </ul>
      <Textarea
        label={title}
        description="Enter runs it; Shift Enter starts a line"
        classNames={{ input: 'mono' }}
        autosize
        minRows={2}
        maxRows={10}
        autoComplete="off"
        spellCheck={false}
        placeholder={placeholder}
        error={error && <Aligned text={error} />}
        value={texts[key]?.[0] ?? ''}
        onChange={({ target }) => enter(key, [target.value])}
        onKeyDown={runOnEnter}
      />
    </>
  );
}
