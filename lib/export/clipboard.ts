/** Whether the browser allowed it. */
export function copyText(text: string, html?: string): Promise<boolean> {
  const forms = Object.entries({ "text/plain": text, ...(html && { "text/html": html }) });
  const item = new ClipboardItem(
    Object.fromEntries(forms.map(([type, content]) => [type, new Blob([content], { type })])),
  );
  return navigator.clipboard.write([item]).then(
    () => true,
    () => false,
  );
}
