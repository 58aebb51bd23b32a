import AxeBuilder from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

/** Checks the screen as it stands with axe, apart from the rules that are `waived`. */
export async function expectAccessible(page: Page, waived: string[] = []): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).disableRules(waived).analyze();
  const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect.soft(faults).toEqual([]);
}
