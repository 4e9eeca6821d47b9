# Items at the reduced rate are marked ※, and the tax table is the legend. The labels are model-translated.
name: 見本商店
store_country: JP
locale: ja
tax_ids:
  - {label: 登録番号, value: T0000000000000}
tax_marks:
  "8": ※
footer_imprint: ※は軽減税率対象
