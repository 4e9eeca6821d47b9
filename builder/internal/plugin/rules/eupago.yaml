# Read in the plugin's source.
- name: Multibanco by Eupago
  when: {status: [pending, on-hold], payment_method: eupago_multibanco, meta._eupago_multibanco_referencia: '*'}
  payment_state: due
  pay_to:
    label: Entidade Multibanco
    account: meta._eupago_multibanco_entidade
    reference: meta._eupago_multibanco_referencia
