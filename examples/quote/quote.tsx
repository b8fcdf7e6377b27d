// bag quote.tsx --data quote.json
import "./quote.css";
import logo from "./logo.svg";
import sample from "./quote.json";

type Order = typeof sample;
type Section = Order["sections"][number];

const totalOf = ({ items }: Section) => items.reduce((sum, { count, price }) => sum + count * price, 0);

function Rows({ section, money }: { section: Section; money(amount: number): string }) {
  return (
    <tbody>
      <tr>
        <th colSpan={4} scope="rowgroup">
          {section.title}
        </th>
      </tr>
      {section.items.map(({ name, note, count, price }) => (
        <tr key={name}>
          <td>
            {name} <small>{note}</small>
          </td>
          <td>{count}</td>
          <td>{money(price)}</td>
          <td>{money(count * price)}</td>
        </tr>
      ))}
    </tbody>
  );
}

function Shares({ sections, net }: { sections: Section[]; net: number }) {
  return (
    <div className="shares">
      {sections.map((section) => (
        <div key={section.title} style={{ flex: totalOf(section) }}>
          <b>{Math.round((100 * totalOf(section)) / net)} %</b> {section.title}
        </div>
      ))}
    </div>
  );
}

/** The data comes as props. Without --data, the sample stands in. */
export default function Quote(props: Partial<Order>) {
  const { number, date, validDays, currency, vat, customer, subject, sections } = { ...sample, ...props };
  const money = new Intl.NumberFormat("en-GB", { style: "currency", currency }).format;
  const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" }).format;
  const net = sections.reduce((sum, section) => sum + totalOf(section), 0);
  const tax = Math.round(100 * net * vat) / 100;
  const sums = [
    ["Net", net],
    [`VAT at ${Math.round(vat * 1000) / 10} %`, tax],
    ["Total", net + tax],
  ] as const;

  return (
    <html lang="en-GB">
      <head>
        <title>Quote {number}</title>
      </head>
      <body>
        <header>
          <img src={logo} alt="The mark of Example Joinery" /> Example Joinery
        </header>
        <address>{customer.join("\n")}</address>
        <h1>{subject}</h1>
        <p>
          Quote {number} of {day(new Date(date))}. It holds for {validDays} days.
        </p>
        <table>
          <thead>
            <tr>
              {["Item", "Count", "Price", "Amount"].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          {sections.map((section) => (
            <Rows key={section.title} section={section} money={money} />
          ))}
          <tbody className="sums">
            {sums.map(([label, amount]) => (
              <tr key={label}>
                <td colSpan={3}>{label}</td>
                <td>{money(amount)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <Shares sections={sections} net={net} />
      </body>
    </html>
  );
}
