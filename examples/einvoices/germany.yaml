name: Beispiel GmbH
store_address: Marktstraße 12
store_postcode: "34117"
store_city: Kassel
store_country: DE
phone: +49 561 0000000
email: rechnung@beispiel.example
locale: de_DE
tax_ids: [{label: USt-IdNr., value: DE123456789}]
bank: {iban: DE89 3704 0044 0532 0130 00}
days_to_pay: 14
invoice_shows: [supply_date]
plugins:
  - {name: Leitweg-ID, buyer: {reference: meta._billing_leitweg_id}}
