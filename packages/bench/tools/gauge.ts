// Loaded into a measured process. It reports its live heap when asked, or else its peak size as it ends.
import { writeSync } from 'node:fs';

if (process.send) {
  process.on('message', () => {
    gc!();
    process.send!(process.memoryUsage().heapUsed / 1e6);
  });
} else process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS / 1e3)));
