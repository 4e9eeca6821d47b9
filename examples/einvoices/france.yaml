name: Exemple SARL
store_address: 12 rue du Marché
store_postcode: "69002"
store_city: Lyon
store_country: FR
locale: fr_FR
tax_ids: [{type: eu_vat, value: FR32123456789}, {type: fr_siren, value: "123456789"}]
bank: {iban: FR14 2004 1010 0505 0001 3M02 606}
days_to_pay: 30
einvoice: {address: "0225:123456789", buyer_scheme: "0225"}
plugins:
  - name: SIREN
    tax_id: {type: fr_siren, value: meta._billing_siren}
    buyer: {address: [meta._billing_einvoice_address, meta._billing_siren]}
