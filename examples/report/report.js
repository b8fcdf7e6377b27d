// Runs before report.md. What it exports is in scope there.
import { read } from "bag:csv";
import { stackedBars } from "./chart.js";

const [lang, currency] = [String(bag.meta.lang), String(bag.meta.currency)];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const rows = read("sales.csv");

export const money = new Intl.NumberFormat(lang, { style: "currency", currency, maximumFractionDigits: 0 }).format;
export const percent = new Intl.NumberFormat(lang, { style: "percent" }).format;
/** @type {(index: number, month?: "long" | "short") => string} */
export const monthName = (index, month = "long") =>
  new Date(`${rows[index].month}-01`).toLocaleDateString(lang, { month, timeZone: "UTC" });

export const regions = Object.keys(rows[0])
  .filter((column) => column !== "month")
  .map((name) => {
    const values = rows.map((row) => Number(row[name]));
    const [first, second] = [sum(values.slice(0, 6)), sum(values.slice(6))];
    return { name, values, first, second, total: first + second, growth: second / first - 1 };
  });

export const months = rows.map((_, index) => sum(regions.map(({ values }) => values[index])));
export const total = sum(months);

export const chart = () =>
  stackedBars({
    title: "Monthly sales, stacked by region",
    labels: rows.map((_, index) => monthName(index, "short")),
    series: regions,
    format: new Intl.NumberFormat(lang, { style: "currency", currency, notation: "compact" }).format,
  });
