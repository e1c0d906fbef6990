import type { ReactNode } from "react";

export function EmptyState({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="empty-state">
      <div className="sketch" aria-hidden>
        <i />
        <i />
        <i />
      </div>
      <h2>{title}</h2>
      {children}
    </div>
  );
}
