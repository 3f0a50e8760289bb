import { Button, Group, Progress, Text } from '@mantine/core';
import { useEffect, useState } from 'react';
import { type RunningJob, useJobs } from '../stores/jobs.ts';

const TICK_MS = 250;
const MOST_SHOWN = 2;

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

/** Shows nothing until its first tick, so that quick work does not flicker. */
function JobProgress({ job: { title, started, fraction, cancel } }: { job: RunningJob }) {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSeconds((performance.now() - started) / 1000), TICK_MS);
    return () => clearInterval(timer);
  }, [started]);
  if (seconds === 0) return null;
  const isMeasured = fraction > 0 && fraction < 1;
  return (
    <Group gap="sm" wrap="nowrap" miw={0}>
      <Text truncate>{title}</Text>
      <Progress.Root w={110} size="sm" flex="none">
        <Progress.Section
          value={isMeasured ? 100 * fraction : 100}
          animated={!isMeasured}
          aria-label={title}
          {...(!isMeasured && { withAria: false, role: 'progressbar' })}
        />
      </Progress.Root>
      <Text c="dimmed" w={68} flex="none">
        {isMeasured
          ? `${duration((seconds * (1 - fraction)) / fraction)} left`
          : `${duration(seconds)} so far`}
      </Text>
      <Button
        size="compact-xs"
        variant="default"
        flex="none"
        aria-label={`Cancel: ${title}`}
        onClick={cancel}
      >
        Cancel
      </Button>
    </Group>
  );
}

export function JobList() {
  const jobs = useJobs((state) => state.jobs);
  return (
    <Group
      component="section"
      aria-label="Jobs"
      aria-busy={jobs.length > 0}
      className="grow"
      justify="flex-end"
      gap="xl"
      wrap="nowrap"
      pr="md"
    >
      {jobs.length > MOST_SHOWN && <Text c="dimmed">{jobs.length - MOST_SHOWN} more</Text>}
      {jobs.slice(-MOST_SHOWN).map((job) => (
        <JobProgress key={job.id} job={job} />
      ))}
    </Group>
  );
}
