/** Takes the focus out of a field, so that the next key is a command again. */
export function focusPicture(): void {
  document.querySelector<HTMLElement>('[data-picture]')?.focus();
}
