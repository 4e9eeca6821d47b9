# Read in the plugin's source of 2021. The number is a bare counter.
- name: PDF Invoices by Bas Elbers
  invoice: {number: meta._bewpi_invoice_number, date: meta._bewpi_invoice_date}
