import { TextInput, type TextInputProps } from '@mantine/core';
import { type KeyboardEvent, type Ref, useState } from 'react';

interface Props extends Omit<TextInputProps, 'value'> {
  readonly value: string;
  readonly ref?: Ref<HTMLInputElement>;
  /** Takes the text, or returns why it cannot. */
  commit(text: string): string | undefined;
}

/** Shows a value until the user types. Enter or leaving commits the text; Escape drops it, or leaves. */
export function CommitInput({ value, commit, ...props }: Props) {
  const [draft, setDraft] = useState<{ text: string; over: string; error?: string }>();
  const current = draft?.over === value ? draft : undefined;
  const finish = () => {
    const error = current && commit(current.text);
    setDraft(error ? { ...current, error } : undefined);
  };
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent<HTMLElement>) => {
    if (key === 'Enter') finish();
    if (key === 'Escape' && !current) currentTarget.blur();
    if (key === 'Escape') setDraft(undefined);
  };
  return (
    <TextInput
      {...props}
      autoComplete="off"
      value={current?.text ?? value}
      error={current?.error}
      onChange={({ target }) => setDraft({ text: target.value, over: value })}
      onBlur={finish}
      onKeyDown={onKeyDown}
    />
  );
}
