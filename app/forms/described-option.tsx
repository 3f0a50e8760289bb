import { type ComboboxItem, type OptionsFilter, Text } from '@mantine/core';

export function DescribedOption({ title, summary }: { title: string; summary?: string }) {
  return (
    <div>
      <Text fw={summary ? 600 : undefined}>{title}</Text>
      {summary && (
        <Text fz={11} opacity={0.85}>
          {summary}
        </Text>
      )}
    </div>
  );
}

/** Searches the options' labels, and then their summaries. */
export function matchDescribed(summaries: Readonly<Record<string, string>>): OptionsFilter {
  return ({ options, search }) => {
    const holds = (text = '') => text.toLowerCase().includes(search.trim().toLowerCase());
    const all = options as ComboboxItem[];
    return [
      ...new Set([
        ...all.filter(({ label }) => holds(label)),
        ...all.filter(({ value }) => holds(summaries[value])),
      ]),
    ];
  };
}
