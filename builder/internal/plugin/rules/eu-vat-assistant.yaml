# Read in the plugin's source.
- name: EU VAT Assistant
  tax_id: {value: meta._eu_vat_evidence.exemption.vat_number}
