import { count } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { linkFragment } from '../editor/links.ts';
import { notify } from '../editor/notices.ts';
import { editor } from '../editor/store.ts';
import { DOWNLOAD } from './files.ts';

/** Some chat and mail programs cut a link that is longer. */
const SAFE_LINK = 4000;

export async function shareLink(): Promise<void> {
  const fragment = await linkFragment(editor.getState().document);
  if (!fragment)
    return notify(
      'error',
      `The graph is too large for a link, whose limit is ${count(LIMITS.linkLength, 'character')}. Send its file instead.`,
      DOWNLOAD,
    );
  const link = new URL(location.pathname + fragment, location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    const caution =
      link.length > SAFE_LINK
        ? ` It has ${count(link.length, 'character')}, which some chat and mail programs cut short.`
        : '';
    notify('info', `Copied a link that holds the whole graph. Nothing was uploaded.${caution}`);
  } catch {
    prompt('Copy this link. It holds the whole graph.', link);
  }
}
