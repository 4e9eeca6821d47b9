# A full VAT invoice in the EU. An unpaid one in euros gets a code for the bank transfer.
name: Example Cycles BV
store_address: Marktstraat 12
store_postcode: 3511 AA
store_city: Utrecht
store_country: NL
tax_ids:
  - {label: VAT no., value: NL000099998B57}
bank:
  iban: NL91 ABNA 0417 1643 00
days_to_pay: 14
# Why no VAT was charged. Use your own legal grounds.
# For goods sold to a business in another EU country. A shop that sells services leaves it out, and gets "Reverse charge".
intra_eu_note: Exempt intra-Community supply, article 138 of Directive 2006/112/EC
# For an order that leaves the EU.
export_note: Exempt export, article 146 of Directive 2006/112/EC
