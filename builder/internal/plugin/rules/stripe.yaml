# Read in the plugin's source. Its meta stays when the customer then chooses to pay in another way.
- name: Multibanco by Stripe
  from: meta._stripe_multibanco
  when: {reference: '*', $.status: [pending, on-hold], $.payment_method: stripe*}
  payment_state: due
  pay_to: {label: Entidade Multibanco, account: entity, reference: reference}
- name: Card authorized by Stripe
  when: {meta._stripe_charge_captured: 'no', status: on-hold}
  unless: {payment_method: [bacs, cheque, cod]}
  payment_state: reserved
