# WooCommerce keeps the checkout block's extra fields under these prefixes, with names that each plugin chooses.
- name: VAT number in the checkout block
  from: [meta._wc_billing/*vat*, meta._wc_other/*vat*]
  tax_id: {value: ., vat_only: yes}
