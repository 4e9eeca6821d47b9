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
# Printed on an order that the shop marked as exempt. Use your own legal ground.
exemption_note: Exempt intra-Community supply, article 138 of Directive 2006/112/EC
