export type Format = (text: string | undefined) => string;

function figure(write: (value: number) => string): Format {
  return (text) => (text && Number.isFinite(Number(text)) ? write(Number(text)) : "-");
}

const grouped = new Intl.NumberFormat("en-US");

export const count = figure((value) =>
  value < 10_000 ? grouped.format(value) : `${(value / 10_000).toFixed(1)}w`,
);
export const percent = figure((value) => `${(value * 100).toFixed(1)}%`);
export const decimal = figure((value) => value.toFixed(1));
export const yuan = figure((value) => `¥${grouped.format(value)}`);
