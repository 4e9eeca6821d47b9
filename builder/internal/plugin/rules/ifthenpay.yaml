# Read in the plugin's source, in class-wc-ifthen-webdados.php.
- name: Multibanco by ifthenpay
  when: {status: [pending, on-hold], payment_method: multibanco_ifthen*, meta._multibanco_ifthen_for_woocommerce_ref: '*'}
  payment_state: due
  pay_to:
    label: Entidade Multibanco
    account: meta._multibanco_ifthen_for_woocommerce_ent
    reference: meta._multibanco_ifthen_for_woocommerce_ref
