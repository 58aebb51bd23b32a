import type { Parameter } from '../../../core/trackers/parameters';
import { findTracker } from '../../../core/trackers/registry';

/** What `--set` accepts for one tracker, from its schema. */
export function parameterHelp(tracker: string): string {
  const { name, parameters } = findTracker(tracker);
  const lines = Object.entries(parameters).flatMap(([key, parameter]) => [
    `  ${key}=${parameter.default}  (${rangeOf(parameter)})`,
    `      ${parameter.help}`,
  ]);
  return ['', `Parameters of ${name}, with their defaults:`, ...lines].join('\n');
}

function rangeOf(parameter: Parameter): string {
  switch (parameter.kind) {
    case 'number':
      return `${parameter.min} to ${parameter.max} ${parameter.unit ?? ''}`.trim();
    case 'switch':
      return 'true or false';
    case 'choice':
      return parameter.choices.join(', ');
  }
}
