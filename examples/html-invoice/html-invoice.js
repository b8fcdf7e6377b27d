// Fills an HTML template from data. For another invoice: bag html-invoice.js --data other.json
import { html, render } from "bag:html";
import sample from "./invoice.json";

const invoice = bag.data ?? sample;
const { seller, buyer, items } = invoice;

const currency = new Intl.NumberFormat("en-IE", { style: "currency", currency: invoice.currency });
const money = (cents) => currency.format(cents / 100);
const day = (date) => new Date(date).toLocaleDateString("en-IE", { dateStyle: "long", timeZone: "UTC" });
const address = (party) => html`<strong>${party.name}</strong>${party.address.map((line) => html`<br>${line}`)}`;

const amountOf = (item) => Math.round(item.quantity * item.price * 100);
const net = items.reduce((sum, item) => sum + amountOf(item), 0);
const tax = Math.round(net * invoice.taxRate);

// The EPC code that banking apps read to fill in a transfer.
const transfer = ["BCD", "002", "1", "SCT", "", seller.name, seller.iban.replaceAll(" ", "")];
transfer.push(`${invoice.currency}${((net + tax) / 100).toFixed(2)}`, "", "", `Invoice ${invoice.number}`);

const row = (item) => html`
  <tr>
    <td><strong>${item.title}</strong><small>${item.detail}</small></td>
    <td>${item.quantity} ${item.unit}</td>
    <td>${money(item.price * 100)}</td>
    <td>${money(amountOf(item))}</td>
  </tr>`;

const page = html`<!doctype html>
<html lang="en-IE">
<title>Invoice ${invoice.number}</title>
<meta name="author" content="${seller.name}">
<link rel="stylesheet" href="invoice.css">

<footer>${seller.name} · VAT ${seller.taxId} · <a href="mailto:${seller.email}">${seller.email}</a></footer>

<header>
  <svg viewBox="0 0 40 40" role="img" aria-label="Logo">
    <rect width="40" height="40" rx="9"/><path d="M27 12H13v16h14M13 20h10"/>
  </svg>
  <p>${address(seller)}</p>
</header>

<h1>Invoice <span>${invoice.number}</span></h1>

<section class="parties">
  <div><h2>Billed to</h2><p>${address(buyer)}</p></div>
  <dl>
    <dt>Date</dt><dd>${day(invoice.date)}</dd>
    <dt>Due</dt><dd>${day(invoice.due)}</dd>
    <dt>Your reference</dt><dd>${invoice.reference}</dd>
  </dl>
</section>

<table class="items">
  <thead><tr><th>Item</th><th>Quantity</th><th>Price</th><th>Amount</th></tr></thead>
  <tbody>${items.map(row)}</tbody>
</table>

<table class="totals">
  <tr><th>Subtotal</th><td>${money(net)}</td></tr>
  <tr><th>VAT ${Math.round(invoice.taxRate * 1000) / 10}%</th><td>${money(tax)}</td></tr>
  <tr><th>Total due</th><td>${money(net + tax)}</td></tr>
</table>

<section class="payment">
  <div>
    <h2>Payment</h2>
    <p>Please transfer <strong>${money(net + tax)}</strong> by ${day(invoice.due)}, quoting ${invoice.number}.</p>
    <p>IBAN ${seller.iban}</p>
  </div>
  <barcode type="qr" eclevel="M" width="24mm" height="24mm" value="${transfer.join("\n")}"/>
</section>`;

render(page, "html-invoice.pdf");
