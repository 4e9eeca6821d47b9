# Read in the source of version 4.6.2.
- name: PDF Invoices by WebToffee
  invoice: {number: meta.wf_invoice_number, date: meta._wf_invoice_date}
