import type { ReactElement } from 'react';

export const LINE = 22;

export function HeaderRow({
  titles,
  className,
}: {
  titles: readonly string[];
  className: string;
}): ReactElement {
  return (
    <div className={`${className} table-head`} role="row">
      {titles.map((title) => (
        <span key={title} role="columnheader">
          {title}
        </span>
      ))}
    </div>
  );
}
