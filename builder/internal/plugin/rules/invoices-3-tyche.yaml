# Read in the source of version 7.2.1.
- name: Print Invoice by Tyche
  invoice: {number: meta._wcdn_invoice_number, date: meta._wcdn_invoice_date}
