# Use it with zatca.xml.tmpl. The titles are model-translated.
name: متجر النخيل
store_country: SA
locale: ar
tax_ids:
  - {label: الرقم الضريبي, value: "310122393500003"}
titles:
  receipt: فاتورة ضريبية مبسطة
  invoice: فاتورة ضريبية
