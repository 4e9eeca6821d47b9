// Times npm's receiptline laying out finished markup for the twenty-lines recording.
const receiptline = require("receiptline");
const data = require("../recordings/data/named/receipts/twenty-lines/receipt.json");

const row = (left, right) => `${left} | ${right}`;
const markup = [
  `^^^${data.store.name}`, ...data.store.address_lines, "",
  row(`Order ${data.order.number}`, data.order.created.datetime), "-", "{width:*,12}",
  ...data.lines.map((line) => row(`${line.qty} x ${line.name}`, line.line_subtotal_display)), "-",
  row("Subtotal", data.totals.subtotal_display),
  ...data.tax_summary.map((tax) => row(tax.label, tax.tax_amount_display)),
  row("^^Total", `^^${data.totals.total_incl_display}`),
  `{code:${data.order.number};option:code128}`,
].join("\n");

const run = (times) => {
  for (let i = 0; i < times; i++) receiptline.transform(markup, { cpl: 48, command: "escpos" });
};
const times = 2000;
run(times);
const started = process.hrtime.bigint();
run(times);
console.log(`BenchmarkReceiptline\t${times}\t${(process.hrtime.bigint() - started) / BigInt(times)} ns/op`);
