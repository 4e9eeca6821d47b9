# Read in the source of version 5.16.1. The REST reply's documents.invoice is passed over, since it is wrong in lists.
- name: PDF Invoices by WP Overnight
  invoice:
    number: [wpo_wcpdf_invoice_number, meta._wcpdf_formatted_invoice_number, meta._wcpdf_invoice_number]
    date: [meta._wcpdf_invoice_date, meta._wcpdf_invoice_date_formatted]
- name: Peppol address by WP Overnight
  buyer: {address: meta._peppol_endpoint_id, scheme: meta._peppol_endpoint_eas}
