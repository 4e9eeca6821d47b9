# Read in the plugin's source, in OrderInstructionsManager.php. Once the money has come, the same key holds a receipt.
- name: Bank transfer by Mollie
  from: meta._mollie_payment_instructions
  when: {.: '*', $.status: [pending, on-hold], $.payment_method: [mollie*banktransfer, mollie*paybybank]}
  payment_state: due
  pay_to: {text: .}
