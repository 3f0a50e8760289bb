export type PlotTheme = 'light' | 'dark';

/** A plot, in no library's terms. */
export interface Chart {
  readonly x: { readonly title: string };
  readonly y: { readonly title: string; readonly isLog: boolean };
  readonly bars: {
    readonly centres: readonly number[];
    readonly heights: readonly number[];
    readonly width: number;
  };
  /** The numbers behind it, for CSV. */
  readonly table: {
    readonly columns: readonly string[];
    readonly rows: readonly (readonly number[])[];
  };
}
