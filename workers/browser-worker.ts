import { serve } from './serve.ts';
import { TASKS } from './tasks.ts';

serve(TASKS);

// The lock is held for as long as this worker lives, so the page can wait for its release.
void navigator.locks?.request(self.name, () => {
  self.postMessage('alive');
  return new Promise(() => {});
});
