import { type ComboboxItem, type OptionsFilter, Text } from '@mantine/core';

interface Props {
  readonly title: string;
  readonly summary?: string;
  /** Its name in the command bar. */
  readonly command?: string;
}

export function DescribedOption({ title, summary, command }: Props) {
  return (
    <div>
      <Text fw={summary ? 600 : undefined}>
        {title}
        {command && (
          <Text span className="mono" fz={11} ml="sm" fw={400} opacity={0.85}>
            {command}
          </Text>
        )}
      </Text>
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
    const among = (all: ComboboxItem[]) => [
      ...new Set([
        ...all.filter(({ label }) => holds(label)),
        ...all.filter(({ value }) => holds(summaries[value])),
      ]),
    ];
    const groups = options.flatMap((option) =>
      'group' in option ? { ...option, items: among(option.items) } : [],
    );
    return groups.length > 0 ? groups : among(options as ComboboxItem[]);
  };
}
