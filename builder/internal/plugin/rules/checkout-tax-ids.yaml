# The keys that many checkout plugins share, from WCPOS's list and from reports about the plugins. The best come first.
- name: VAT number
  from:
    - meta._vat_number
    - meta._vat_id
    - meta._billing_vat_number
    - meta._billing_eu_vat_number
    - meta._billing_vat
    - meta._billing_vat_id
  tax_id: {value: .}
- {name: CPF, tax_id: {type: br_cpf, value: meta._billing_cpf}}
- {name: CNPJ, tax_id: {type: br_cnpj, value: meta._billing_cnpj}}
- {name: GSTIN, tax_id: {type: in_gst, value: meta._billing_gstin}}
- name: Codice fiscale
  from: [meta._billing_cf, meta._billing_codice_fiscale]
  tax_id: {type: it_cf, value: .}
- name: Partita IVA
  from: [meta._billing_piva, meta._billing_partita_iva]
  tax_id: {type: it_piva, value: .}

# Shops in many countries use Spain's keys, each for its own kind of number.
- name: DNI
  when: {billing.country: [AR, HN, PE]}
  tax_id: {label: DNI, value: meta._billing_dni}
- name: RUT
  from: [meta._billing_nif, meta._billing_dni, meta._wc_billing/apg/nif]
  when: {$.billing.country: CL}
  tax_id: {label: RUT, value: .}
- name: Tax id outside Spain
  from: [meta._billing_nif, meta._billing_dni, meta._wc_billing/apg/nif]
  when: {$.billing.country: '*'}
  unless: {$.billing.country: [ES, PT]}
  tax_id: {label: customer_tax_id_label_other, value: .}
- name: NIF
  from: [meta._billing_nif, meta._billing_dni, meta._wc_billing/apg/nif]
  tax_id: {type: es_nif, value: .}

- {name: CUIT, tax_id: {type: ar_cuit, value: meta._billing_cuit}}
- {name: Tax number, tax_id: {type: other, value: meta._billing_tax_number}}
- name: VAT number
  from:
    - meta.billing_vat
    - meta.vat_number
    - meta.VAT Number
    - meta._billing_btw_nummer
    - meta._billing_eu_vat
    - meta.yweu_billing_vat
    - meta._shipping_vat_id
  tax_id: {value: .}
- name: Codice fiscale or partita IVA
  from: [meta.billing_cfpiva, meta._billing_cfpiva]
  tax_id: {type: it_cf_or_piva, value: .}
