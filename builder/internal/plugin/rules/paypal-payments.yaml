# Read in the plugin's source, in PayUponInvoice.php. PayPal has paid the shop, and the customer owes Ratepay.
- name: Pay upon invoice by PayPal
  from: meta.ppcp_ratepay_payment_instructions_payment_reference
  when: {1.iban: '*'}
  payment_state: due
  pay_to: {reference: '0', holder: 1.account_holder_name, bank: 1.bank_name, iban: 1.iban, bic: 1.bic}
- name: Pay upon invoice by PayPal, before Ratepay has named its account
  when: {payment_method: ppcp-pay-upon-invoice-gateway, status: [on-hold, processing]}
  payment_state: reserved
