// Means, gaps and Markdown tables.

export const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

export const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;

export const percentAbove = (value, reference) => (100 * (value - reference)) / reference;

export const makespan = (result) => result.values.makespan;

// The mean of nothing shows as a dash.
export const row = (...cells) => console.log(`| ${cells.flat().join(" | ").replaceAll("NaN", "–")} |`);

export function heading(...cells) {
  row(...cells);
  row(cells.flat().map(() => "---"));
}
