# Each store and order is laid over the first one's, where a null takes a key away. With refunds, a case is a credit note.
# want has parts of the XML without prefixes and closing tags; refused has a part of each fault.
- name: plain
  store:
    name: Beispiel GmbH
    store_address: Marktstraße 12
    store_postcode: "34117"
    store_city: Kassel
    store_country: DE
    phone: 0561 000000
    email: shop@beispiel.example
    tax_ids: [{value: DE 123 456 789}]
    bank: {iban: DE89 3704 0044 0532 0130 00, bic: COBADEFFXXX}
    days_to_pay: 14
    einvoice: {address: "9930:DE123456789"}
    plugins: [{buyer: {reference: meta._ref, address: meta._address, company_id: meta._company}}]
  order:
    id: 7
    status: on-hold
    currency: EUR
    date_created: "2026-06-01T10:00:00"
    payment_method: bacs
    payment_method_title: Transfer
    total: "119.00"
    total_tax: "19.00"
    billing: {company: Kunde AG, address_1: Kai 3, postcode: "20095", city: Hamburg, country: DE, email: kunde@kunde.example}
    meta_data: [&address {key: _address, value: "0204:04011000-12345-03"}]
    line_items: [&chair {id: 1, name: Chair, sku: C1, quantity: 3, subtotal: "100.00", total: "100.00", subtotal_tax: "19.00", total_tax: "19.00", taxes: [{id: 1, total: "19.00"}]}]
    tax_lines: [&vat {rate_id: 1, label: VAT, rate_percent: 19, tax_total: "19.00"}]
  want:
    - <ID>urn:cen.eu:en16931:2017<ExchangedDocument><ID>7<TypeCode>380
    - <ChargeAmount>33.333<SpecifiedLineTradeDelivery><BilledQuantity unitCode="C62">3
    - <BuyerReference>7<SellerTradeParty><Name>
    - <ID schemeID="VA">DE123456789<BuyerTradeParty>
    - <TypeCode>58<PayeePartyCreditorFinancialAccount><IBANID>DE89370400440532013000
    - <BICID>COBADEFFXXX
    - <DueDateDateTime><DateTimeString format="102">20260615
    - not ShipTo
    - not BusinessProcess
    - not TaxCurrency
    - not <SellerTradeParty><ID>
- name: a plugins number and a Leitweg-ID
  profile: xrechnung
  order:
    date_completed: "2026-06-03T10:00:00"
    shipping: {first_name: Lager, last_name: Nord, address_1: Kai 9, postcode: "20457", city: Hamburg, country: DE}
    meta_data: [{key: _ref, value: 04011000-12345-03}, {key: _wcpdf_invoice_number, value: R-9}, {key: _wcpdf_invoice_date, value: "2026-06-02"}]
  want: [xrechnung_3.0, <ID>R-9, "20260602", <BuyerReference>04011000, <URIID schemeID="EM">kunde@, <ShipToTradeParty><Name>Lager Nord, "20260603"]
- name: text stays text
  profile: peppol
  order:
    customer_note: "#ABC# <b>&\a"
    payment_method: 'stripe'
    payment_method_title: 'a "card"'
    status: completed
    billing: {company: null, first_name: 花子, last_name: 山田}
    line_items: [{<<: *chair, name: "Чай 😀 ]]> \uFFFF شاي", meta_data: [{key: Size, value: L}]}]
  want: ["<Note>#AAI##ABC# &lt;b&gt;&amp;<", 'name="a &#34;card&#34;">68', "<Description>Size: L", <PrepaidAmount currencyID="EUR">119.00, not DueDate]

# Why there is no tax
- name: reverse charge
  order: &abroad
    total: "100.00"
    total_tax: "0"
    billing: {country: AT}
    meta_data: [*address, {key: is_vat_exempt, value: "yes"}, {key: _vat_number, value: ATU12345678}]
    line_items: [&untaxed {id: 1, name: Chair, quantity: 1, subtotal: "100.00", total: "100.00"}]
    tax_lines: []
  want: [<ExemptionReason>Reverse charge<BasisAmount>100.00<CategoryCode>AE<ExemptionReasonCode>VATEX-EU-AE, ATU12345678, not ShipTo]
- name: goods within the EU
  store: {intra_eu_note: Article 138}
  order: *abroad
  want: [<ExemptionReason>Article 138, <CategoryCode>K<ExemptionReasonCode>VATEX-EU-IC, <ShipToTradeParty><PostalTradeAddress>]
- name: goods within the EU to half an address
  profile: xrechnung
  store: {intra_eu_note: Article 138}
  order: {<<: *abroad, shipping: {country: NL}}
  refused: [shipping.postcode, shipping.city]
- name: export
  store: {export_note: Article 146}
  order: {<<: *abroad, billing: {country: CH}, shipping: {country: CH}, meta_data: [*address]}
  want: [<CategoryCode>G<ExemptionReasonCode>VATEX-EU-G, not ShipTo]
- name: export without a VAT number
  store: {export_note: Article 146, tax_ids: [{type: de_steuernummer, value: 026/123/45678}]}
  order: {<<: *abroad, billing: {country: CH}, meta_data: []}
  refused: ["the seller's VAT number is missing"]
- name: small business
  store: {no_tax_note: § 19 UStG, tax_ids: [{label: Steuernummer, value: 026/123/45678}]}
  order: &noTax {total: "100.00", total_tax: "0", line_items: [*untaxed], tax_lines: []}
  want: [<ExemptionReason>§ 19 UStG<BasisAmount>100.00<CategoryCode>E<Rate, <SellerTradeParty><ID>026/123/45678, <ID schemeID="FC">026]
- name: small business in the register
  store: {no_tax_note: § 19 UStG, tax_ids: [{value: HRB 123456}], einvoice: {tax_number: 026/123/45678}}
  order: *noTax
  want: [<SellerTradeParty><Name>Beispiel GmbH<SpecifiedLegalOrganization><ID>HRB 123456, not schemeID="VA"]
- name: an exempt buyer
  store: {exemption_note: Embassy}
  order: {<<: *noTax, meta_data: [*address, {key: is_vat_exempt, value: "yes"}]}
  want: [<ExemptionReason>Embassy<BasisAmount>100.00<CategoryCode>E]
- name: no ground
  order: *noTax
  refused: ["€100.00 bears no tax is missing: no_tax_note"]
- name: a rate of zero
  order: &zero
    <<: *noTax
    line_items: [{<<: *untaxed, taxes: [{id: 2, total: "0"}]}]
    tax_lines: [&zeroRate {rate_id: 2, label: Zero, rate_percent: 0, tax_total: "0"}]
  want: [<TypeCode>VAT<BasisAmount>100.00<CategoryCode>Z<Rate]
- name: a category that a plugin has noted
  store: {no_tax_note: Not this}
  order: {<<: *zero, tax_lines: [{<<: *zeroRate, meta_data: [{key: _wpo_ips_edi_tax_category, value: G}]}]}
  want: [<TypeCode>VAT<BasisAmount>100.00<CategoryCode>G<ExemptionReasonCode>]
- name: a noted reverse charge without the buyers number
  order: {<<: *zero, tax_lines: [{<<: *zeroRate, meta_data: [{key: _wpo_ips_edi_tax_category, value: AE}]}]}
  refused: ["the buyer's VAT number is missing"]
- name: a category that we do not write
  order: {<<: *zero, tax_lines: [{<<: *zeroRate, meta_data: [{key: _wpo_ips_edi_tax_category, value: O}]}]}
  refused: ['"O"']
- name: a free untaxed gift needs no ground
  order: {line_items: [*chair, {id: 2, name: Gift, quantity: 1, subtotal: "0", total: "0"}]}
  want: [<Name>Gift, not <CategoryCode>E]
- {name: a noted rate of zero, order: {<<: *zero, tax_lines: [{<<: *zeroRate, meta_data: [{key: _wpo_ips_edi_tax_category, value: Z}]}]}, want: [<CategoryCode>Z]}
- {name: a noted standard rate of zero, order: {<<: *zero, tax_lines: [{<<: *zeroRate, meta_data: [{key: _wpo_ips_edi_tax_category, value: S}]}]}, want: [<CategoryCode>Z]}
- name: a noted exemption
  store: {no_tax_note: Article 132}
  order: &notedExempt {<<: *zero, tax_lines: [{<<: *zeroRate, meta_data: [{key: _wpo_ips_edi_tax_category, value: E}]}]}
  want: [<ExemptionReason>Article 132<BasisAmount>100.00<CategoryCode>E]
- name: a noted exemption keeps the buyers own ground
  store: {no_tax_note: Not this, exemption_note: Embassy}
  order: {<<: *notedExempt, meta_data: [*address, {key: is_vat_exempt, value: "yes"}]}
  want: [<ExemptionReason>Embassy]
- name: the note of one rate is not for what bears none
  store: {no_tax_note: Small}
  order:
    <<: *zero
    total: "200.00"
    line_items: [{<<: *untaxed, taxes: [{id: 2, total: "0"}]}, {<<: *untaxed, id: 2}]
    tax_lines: [{<<: *zeroRate, meta_data: [{key: _wpo_ips_edi_tax_category, value: G}]}]
  want: [<CategoryCode>G<Ex, <ExemptionReason>Small<BasisAmount>100.00<CategoryCode>E]
- name: noted goods within the EU without any VAT number
  store: {tax_ids: [{type: de_steuernummer, value: 026/123/45678}]}
  order: {<<: *zero, tax_lines: [{<<: *zeroRate, meta_data: [{key: _wpo_ips_edi_tax_category, value: K}]}]}
  refused: ["the seller's VAT number is missing", "the buyer's VAT number is missing"]
- {name: reverse charge without the sellers number, store: {tax_ids: [{type: de_steuernummer, value: "1"}]}, order: *abroad, refused: ["the seller's VAT number is missing"]}
- {name: the French ground outside France, store: {no_tax_note: art. 293 B}, order: *noTax, want: [not FRANCHISE]}
- name: a rate of zero beside a real one
  order: {line_items: [{<<: *chair, taxes: [{id: 1, total: "19.00"}, {id: 2, total: "0"}]}], tax_lines: [*vat, *zeroRate]}
  want: [<CalculatedAmount>19.00<TypeCode>VAT<BasisAmount>100.00<CategoryCode>S]
- {name: a tax service's rate of zero, order: {tax_lines: [{<<: *vat, rate_percent: 0}]}, refused: [rate_percent]}
- name: untaxed amounts that cancel out need a ground
  order: {line_items: [*chair, {<<: *untaxed, id: 2}, {id: 3, name: Back, quantity: -1, subtotal: "-100.00", total: "-100.00"}]}
  refused: [no_tax_note]
- name: a free line at a real rate is not of 0%
  order:
    line_items: [*chair, {id: 2, name: Gift, quantity: 1, subtotal: "0", total: "0", taxes: [{id: 2, total: "0"}]}]
    tax_lines: [*vat, {rate_id: 2, label: VAT, rate_percent: 7, tax_total: "0"}]
  want: [<BasisAmount>0.00<CategoryCode>S<RateApplicablePercent>7]
- name: a tax service's rate beside a real one
  order:
    total: "124.00"
    total_tax: "24.00"
    line_items: [{<<: *chair, subtotal_tax: "24.00", total_tax: "24.00", taxes: [{id: 1, total: "19.00"}, {id: 2, total: "5.00"}]}]
    tax_lines: [*vat, {<<: *zeroRate, tax_total: "5.00"}]
  refused: [two taxes]
- name: the note of a real rate is not for 0% of the same name
  order:
    total: "219.00"
    line_items: [*chair, {<<: *untaxed, id: 2, taxes: [{id: 2, total: "0"}]}]
    tax_lines: [{<<: *vat, meta_data: [{key: _wpo_ips_edi_tax_category, value: G}]}, {<<: *zeroRate, label: VAT}]
  want: [<CategoryCode>Z, not <CategoryCode>G]
- name: a free line at a rate keeps its rate
  order: {line_items: [*chair, {id: 2, name: Gift, quantity: 1, subtotal: "0", total: "0", taxes: [{id: 2, total: "0"}]}], tax_lines: [*vat, *zeroRate]}
  want: [<CategoryCode>Z]

# Figures
- name: coupon and split shipping
  order: &mixed
    total: "214.70"
    total_tax: "24.70"
    line_items:
      - {<<: *chair, total: "90.00", total_tax: "17.10", taxes: [{id: 1, total: "17.10"}]}
      - {id: 2, name: Book, quantity: 1, subtotal: "100.00", total: "90.00", subtotal_tax: "7.00", total_tax: "6.30", taxes: [{id: 2, total: "6.30"}]}
    coupon_lines: [{code: ten, discount: "20.00", discount_tax: "2.60"}]
    shipping_lines: [&post {id: 3, method_title: Post, total: "10.00", total_tax: "1.30", taxes: [{id: 1, total: "0.95"}, {id: 2, total: "0.35"}]}]
    tax_lines: [{<<: *vat, tax_total: "18.05"}, {rate_id: 2, label: VAT, rate_percent: 7, tax_total: "6.65"}]
  want: &mixedWant
    - <Indicator>false<ActualAmount>10.00<ReasonCode>95<Reason>ten<CategoryTradeTax><TypeCode>VAT<CategoryCode>S<RateApplicablePercent>7
    - <Indicator>true<ActualAmount>5.00<ReasonCode>FC<Reason>Post<CategoryTradeTax><TypeCode>VAT<CategoryCode>S<RateApplicablePercent>19
    - <LineTotalAmount>200.00<ChargeTotalAmount>10.00<AllowanceTotalAmount>20.00
    - not Rounding
- name: prices shown with tax
  store: {tax_display_cart: incl}
  order: *mixed
  want: *mixedWant
- name: two rates of one percentage
  order:
    total: "238.00"
    total_tax: "38.00"
    line_items: [*chair, {<<: *chair, id: 2, taxes: [{id: 2, total: "19.00"}]}]
    tax_lines: [*vat, {<<: *vat, rate_id: 2}]
  want: [<CalculatedAmount>38.00]
- name: goods that came back and goods by weight
  store: {line_fields: {unit: {meta: _unit}}}
  order:
    total: "107.10"
    total_tax: "17.10"
    line_items:
      - {<<: *chair, quantity: 0.75, meta_data: [{key: _unit, value: kg}]}
      - {id: 2, name: Back, quantity: -1, subtotal: "-10.00", total: "-10.00", subtotal_tax: "-1.90", total_tax: "-1.90", taxes: [{id: 1, total: "-1.90"}]}
    tax_lines: [{<<: *vat, tax_total: "17.10"}]
  want: [unitCode="KGM">0.75, <ChargeAmount>10.00<SpecifiedLineTradeDelivery><BilledQuantity unitCode="C62">-1]
- name: a unit by its code
  store: {line_fields: {unit: {meta: _unit}}}
  order: {line_items: [{<<: *chair, meta_data: [{key: _unit, value: hur}]}]}
  want: [unitCode="HUR"]
- name: a line that no coupon touched keeps its net
  store: {tax_display_cart: incl}
  order:
    total: "108.09"
    total_tax: "17.26"
    line_items:
      - {<<: *chair, total: "90.00", total_tax: "17.10", taxes: [{id: 1, total: "17.10"}]}
      - {id: 2, name: Clip, quantity: 1, subtotal: "0.834", total: "0.834", subtotal_tax: "0.158", total_tax: "0.158", taxes: [{id: 1, total: "0.158"}]}
    coupon_lines: [{code: ten, discount: "10.00", discount_tax: "1.90"}]
    tax_lines: [{<<: *vat, tax_total: "17.258"}]
  want: [<LineTotalAmount>0.83<, <AllowanceTotalAmount>10.00]
- name: a fee beside shipping
  order:
    total: "136.85"
    total_tax: "21.85"
    fee_lines: [{name: Packing, total: "5.00", total_tax: "0.95", taxes: [{id: 1, total: "0.95"}]}]
    shipping_lines: [{method_title: Post, total: "10.00", total_tax: "1.90", taxes: [{id: 1, total: "1.90"}]}]
    coupon_lines: [{code: ten, discount: "10.00", discount_tax: "1.90"}]
    line_items: [{<<: *chair, subtotal: "110.00", subtotal_tax: "20.90"}]
    tax_lines: [{<<: *vat, tax_total: "21.85"}]
  want: [<ActualAmount>5.00<Reason>Packing, <ActualAmount>10.00<ReasonCode>FC<Reason>Post]
- name: a fee that is a payment
  store: {payment_fees: [Voucher]}
  order: {total: "99.00", fee_lines: [{name: Voucher, total: "-20.00", tax_status: none}]}
  want: [<TotalPrepaidAmount>20.00, not <Reason>Voucher]
- name: a price too small for six decimals
  order: {line_items: [{<<: *chair, quantity: 70000000}]}
  want: [<ChargeAmount>100.00<BasisQuantity unitCode="C62">70000000.00]
- name: only a fee
  order: {line_items: [], fee_lines: [{<<: *chair, name: Repair}]}
  want: [<Name>Repair, not AllowanceCharge]
- name: negative shipping
  order:
    total: "107.10"
    total_tax: "17.10"
    shipping_lines: [{method_title: Post, total: "-10.00", total_tax: "-1.90", taxes: [{id: 1, total: "-1.90"}]}]
    tax_lines: [{<<: *vat, tax_total: "17.10"}]
  want: [<Indicator>false<ActualAmount>10.00<Reason>Post]
- name: gift card
  order: {total: "99.00", gift_cards: [{code: ABCD-EFGH, amount: "20.00"}]}
  want: [<GrandTotalAmount>119.00<TotalPrepaidAmount>20.00<DuePayableAmount>99.00]
- name: cash rounding # factur-x-kit tests BR-CO-16 in floats, and so fails right sums with most other amounts
  order: &rounded
    status: completed
    payment_method: pos_cash
    total: "12.00"
    total_tax: "1.92"
    line_items: [&pen {id: 1, name: Pen, quantity: 1, subtotal: "10.10", total: "10.10", subtotal_tax: "1.92", total_tax: "1.92", taxes: [{id: 1, total: "1.92"}]}]
    tax_lines: [{<<: *vat, tax_total: "1.92"}]
  want: [<RoundingAmount>-0.02<GrandTotalAmount>12.02<TotalPrepaidAmount>12.00<DuePayableAmount>0.00, <TypeCode>10]
- name: cash rounding without tax
  store: {no_tax_note: Small}
  order: {<<: *rounded, total: "10.00", total_tax: "0", line_items: [{<<: *untaxed, subtotal: "10.02", total: "10.02"}], tax_lines: []}
  want: [<RoundingAmount>-0.02<GrandTotalAmount>10.02]
- name: a rounding that is not the till's stays in the net
  store: {no_tax_note: Small}
  order: {<<: *noTax, total: "10.01", line_items: [&third {name: Pin, quantity: 1, subtotal: "3.335", total: "3.335"}, *third, *third]}
  want: [<BasisAmount>10.01, not RoundingAmount]
- name: a fee that makes the total round is a fee
  store: {no_tax_note: Small}
  order: {<<: *rounded, total: "10.00", total_tax: "0", line_items: [{<<: *untaxed, subtotal: "9.98", total: "9.98"}], fee_lines: [{name: Bag, total: "0.02"}], tax_lines: []}
  want: [<BasisAmount>10.00, not RoundingAmount]
- name: the shops currency is none of the list
  order: {currency: USD, meta_data: [*address, &rate {key: _wcpay_multi_currency_order_exchange_rate, value: "7"}, {key: _wcpay_multi_currency_order_default_currency, value: XYZ}]}
  want: [not TaxCurrency]
- name: the shops currency has three decimals
  order: {currency: USD, meta_data: [*address, *rate, {key: _wcpay_multi_currency_order_default_currency, value: BHD}]}
  want: [not TaxCurrency]
- name: tax in the shops currency
  store: {currency: EUR}
  order: &dollars
    currency: USD
    meta_data: [*address, {key: _wcpay_multi_currency_order_exchange_rate, value: "2"}, {key: _wcpay_multi_currency_order_default_currency, value: EUR}]
  want: [<TaxCurrencyCode>EUR, <TaxTotalAmount currencyID="EUR">9.50, <TypeCode>30<Payee]

# Means of payment
- {name: an account without an IBAN, store: {bank: {iban: null, bic: null, account: 00-00-00 123}}, want: [<TypeCode>30, <ProprietaryID>00-00-00 123, not BICID]}
- {name: no account, store: {bank: null, days_to_pay: null}, want: [<TypeCode>1<Information>Transfer, "<Description>Amount due: €119.00; Payment method: Transfer"]}
- {name: paid by cheque, order: {status: completed, payment_method: cheque}, want: [<TypeCode>20, "<Description>Paid: €119.00"]}
- {name: paid by transfer, order: {status: completed}, want: [<TypeCode>58]}
- {name: a reserved payment, order: {payment_method: stripe, transaction_id: pi_1}, want: [<TypeCode>68, not IBAN, <Description>Payment in progress, <DuePayableAmount>119.00]}
- {name: due by card, order: {status: pending, payment_method: stripe}, want: [<TypeCode>58]}
- {name: a reserved transfer, store: &reserving {plugins: [{payment_state: reserved}]}, want: [<TypeCode>68, not IBAN]}
- name: a part paid in cash
  store: {bank: null}
  order:
    status: pending
    payment_method: pos_cash
    meta_data: [{key: _wcpos_payments, value: {schema: 1, payments: [{method_id: pos_cash, kind: cash, amount: "19.00", status: captured}]}}]
  want: [<TypeCode>1<, <DuePayableAmount>100.00]

# Numbers and addresses of the parties
- {name: a Greek VAT number, order: {meta_data: [{key: _vat_number, value: EL123456789}]}, want: [EL123456789]}
- {name: a VAT number from Northern Ireland, order: {meta_data: [{key: _vat_number, value: XI123456789}]}, want: [XI123456789]}
- {name: a VAT number of letters only, store: {tax_ids: [{type: eu_vat, value: DE}]}, refused: ["country's letters"]}
- {name: a German VAT number by its type, store: {tax_ids: [{type: de_ust_id, value: "123"}]}, refused: [does not start]}
- {name: an Italian VAT number by its type, store: {tax_ids: [{type: it_piva, value: "12345678903"}]}, refused: [does not start]}
- {name: a company number is no tax number, store: {tax_ids: [{value: HRB 123456}]}, refused: [or else its tax number]}
- {name: a tax number beside the VAT number, store: {einvoice: {tax_number: "1"}}, want: [not <SellerTradeParty><ID>]}
- {name: a company number with a colon, store: {einvoice: {company_id: "0:1"}}, want: ["<SpecifiedLegalOrganization><ID>0:1"]}
- {name: a scheme that is for addresses only, store: {einvoice: {company_id: "9930:DE123456789"}}, want: ["<SpecifiedLegalOrganization><ID>9930:DE"]}
- {name: a company number like a scheme, store: {einvoice: {company_id: "0208"}}, want: [<SpecifiedLegalOrganization><ID>0208]}
- {name: a SIRET with its scheme, store: {einvoice: {company_id: "0009:12345678900012"}}, want: ['<ID schemeID="0002">123456789<']}
- {name: too long for a SIREN and with a letter, store: {einvoice: {company_id: "0002:1234567890"}}, order: {meta_data: [{key: _company, value: "0002:12345678A"}]}, refused: ["seller's company", "buyer's company"]}
- {name: an address of a scheme only, order: {meta_data: [{key: _address, value: "0204:"}]}, refused: ["not SCHEME:VALUE"]}
- {name: an address of the scheme for e-mail, order: {meta_data: [{key: _address, value: "em:in@kunde.example"}]}, want: [schemeID="EM">in@]}
- {name: an e-mail with a name is no address, profile: xrechnung, order: {billing: {email: "k@kunde.example (Kim)"}, meta_data: []}, refused: [billing.email]}
- {name: no address at all in Peppol, profile: peppol, order: {billing: {email: null}, meta_data: []}, refused: [buyer.address]}
- {name: a delivery without a city, order: {shipping: {postcode: "20457", country: DE}}, want: [not ShipTo]}
- {name: a delivery without a postcode, order: {shipping: {city: Hamburg, country: DE}}, want: [not ShipTo]}
- name: a pickup
  order: {shipping: {postcode: "20457", city: Hamburg, country: DE}, shipping_lines: [{method_id: local_pickup, method_title: Pickup, total: "0"}]}
  want: [not ShipTo]
- name: goods within the EU to half a billing address
  profile: xrechnung
  store: {intra_eu_note: Article 138}
  order: {<<: *abroad, billing: {country: AT, city: null}}
  refused: [billing.city]

# What is refused
- name: a sale at the till
  profile: xrechnung
  store: {phone: null, email: null, store_city: null, tax_ids: null, einvoice: null}
  order: {billing: null, meta_data: null, id: null, date_created: null}
  refused:
    - "invoice's number"
    - date_created
    - billing.company
    - billing.country
    - billing.postcode
    - billing.city
    - billing.email
    - tax_ids
    - store_city
    - einvoice.address
    - einvoice.phone
    - einvoice.email
- {name: a VAT number without its letters, order: {meta_data: [{key: _vat_number, value: "123456789"}]}, refused: ["country's letters"]}
- {name: no country of the list, order: {billing: {country: XK}}, refused: ['"XK" has no code']}
- {name: no currency of the list, order: {currency: BTC}, store: {price_num_decimals: 2}, refused: [ISO 4217]}
- {name: three decimals, order: {currency: BHD}, refused: [3 decimals]}
- {name: cancelled, order: {status: cancelled}, refused: [cancelled]}
- {name: draft, order: {status: checkout-draft}, refused: [draft]}
- {name: empty, store: {no_tax_note: Small}, order: {total: "0", total_tax: "0", line_items: [], tax_lines: []}, refused: [is empty]}
- {name: an adjustment, order: {total: "130.00"}, refused: [adjustment of €11.00]}
- name: two taxes
  order:
    total: "124.00"
    total_tax: "24.00"
    line_items: [{<<: *chair, subtotal_tax: "24.00", total_tax: "24.00", taxes: [{id: 1, total: "19.00"}, {id: 2, total: "5.00"}]}]
    tax_lines: [*vat, {rate_id: 2, label: Levy, rate_percent: 5, tax_total: "5.00"}]
  refused: [two taxes]
- {name: no rate, order: {tax_lines: [], line_items: [{<<: *chair, taxes: []}]}, refused: [rate_percent]}
- {name: another rate, order: {tax_lines: [{<<: *vat, rate_percent: 7}]}, refused: [is not 7% of]}
- name: a tiny rate
  order: {total: "100.25", total_tax: "0.25", line_items: [{<<: *chair, subtotal_tax: "0.25", total_tax: "0.25", taxes: [{id: 1, total: "0.25"}]}], tax_lines: [{<<: *vat, rate_percent: 0.25, tax_total: "0.25"}]}
  refused: [is no rate of VAT]

# Electronic addresses
- {name: an address without a scheme, order: {meta_data: [{key: _address, value: "12345"}]}, refused: ["not SCHEME:VALUE"]}
- {name: an address with the shops scheme, store: {einvoice: {buyer_scheme: "0204"}}, order: {meta_data: [{key: _address, value: 1-2}]}, want: [schemeID="0204">1-2]}
- {name: an address that is e-mail, order: {meta_data: [{key: _address, value: in@kunde.example}]}, want: [schemeID="EM">in@]}
- name: an address from WP Overnight
  profile: peppol
  order: {meta_data: [{key: _peppol_endpoint_id, value: 0987.654.394}, {key: _peppol_endpoint_eas, value: "0208"}]}
  want: [schemeID="0208">0987654394]
- {name: e-mail in Peppol, profile: peppol, store: {einvoice: null}, order: {meta_data: []}, refused: [einvoice.address, buyer.address]}
- name: numbers with right check digits
  profile: peppol
  store: {einvoice: {address: "iso6523-actorid-upis::0007:556036-0793", company_id: "0151:51 824 753 556"}}
  order: {meta_data: [{key: _address, value: "0192:974760673"}, {key: _company, value: "0198:12345678"}]}
  want: ['"0007">5560360793', '"0151">51824753556', '"0192">974760673', '"0198">DK12345678']
- name: numbers with wrong check digits
  store: {einvoice: {address: "0007:5560360794", company_id: "0151:51824753557"}}
  order: {meta_data: [{key: _address, value: "0088:5790000435969"}, {key: _company, value: "0208:0987654395"}]}
  refused: [Swedish, ABN, GLN, Belgian]

# Countries
- name: France
  store: &french
    store_country: FR
    locale: fr_FR
    tax_ids: [{value: FR32123456789}, {label: SIRET, value: 123 456 789 00012}]
    einvoice: {address: "0225:123456789", penalties_note: Trois fois le taux légal.}
  order: &inFrance
    total: "120.00"
    total_tax: "20.00"
    billing: {country: FR}
    meta_data: &frenchBuyer [{key: _address, value: "0225:987654321_ACHATS"}, {key: _company, value: "987654321"}]
    line_items: [&chaise {<<: *chair, product_id: 5, subtotal_tax: "20.00", total_tax: "20.00", taxes: [{id: 1, total: "20.00"}]}]
    tax_lines: [{<<: *vat, rate_percent: 20, tax_total: "20.00"}]
  want: [<ID>B1, <ID schemeID="0002">123456789<, 40 €.<SubjectCode>PMT, légal.<SubjectCode>PMD, <SubjectCode>AAB]
- name: France paid
  store: *french
  order: {<<: *inFrance, status: processing, date_paid: "2026-06-04T10:00:00"}
  want: [<ID>B2, <DueDateDateTime><DateTimeString format="102">20260604]
- name: France small business
  store: {<<: *french, tax_ids: [{type: fr_siren, value: "123456789"}], no_tax_note: "TVA non applicable, art. 293 B du CGI"}
  order: {<<: [*noTax, *inFrance], currency: USD}
  want: [VATEX-FR-FRANCHISE, <ID schemeID="FC">123456789, <TaxTotalAmount currencyID="EUR">0.00]
- name: France credit note
  store: *french
  order: *inFrance
  refunds: [{id: 9, amount: "120.00", date_created: "2026-06-05T10:00:00"}]
  want: [<ID>B1, <TypeCode>381]
- name: France with all missing
  store: {store_country: FR}
  order: {billing: {country: FR}, number: A 7, currency: USD, line_items: [{<<: *chair, quantity: 0.33333}]}
  refused: [einvoice.company_id, buyer.company_id, einvoice.address, buyer.address, 19% is no French, "35 letters", in euros, four decimals]
- {name: France with an odd address, store: {<<: *french, einvoice: {address: "0225:a/b"}}, order: *inFrance, refused: [more than letters]}
- {name: France by Peppol, profile: peppol, store: *french, order: *inFrance, refused: [need factur-x]}
- {name: France with another ground, store: {<<: *french, no_tax_note: Article 261}, order: {<<: [*noTax, *inFrance]}, want: [not FRANCHISE]}
- {name: an export keeps its own code, store: {<<: *french, export_note: art. 293 B}, order: {<<: *noTax, billing: {country: CH}}, want: [VATEX-EU-G]}
- {name: France due again, store: *french, order: {<<: *inFrance, status: pending, date_paid: "2026-06-04T10:00:00"}, want: [<ID>B1]}
- {name: France paid on an unknown day, store: *french, order: {<<: *inFrance, status: completed}, want: [<ID>B1]}
- name: France paid and credited
  store: *french
  order: {<<: *inFrance, status: completed, date_paid: "2026-06-04T10:00:00"}
  refunds: [{id: 9, amount: "120.00", date_created: "2026-06-05T10:00:00"}]
  want: [<ID>B1]
- name: France paid with cash rounding
  store: *french
  order:
    <<: *inFrance
    status: completed
    date_paid: "2026-06-04T10:00:00"
    payment_method: pos_cash
    total: "12.00"
    total_tax: "2.00"
    line_items: [{<<: *pen, subtotal: "10.02", total: "10.02", subtotal_tax: "2.00", total_tax: "2.00", taxes: [{id: 1, total: "2.00"}]}]
    tax_lines: [{<<: *vat, rate_percent: 20, tax_total: "2.00"}]
  want: [<ID>B1, <RoundingAmount>-0.02]
- {name: France services, store: *french, order: *inFrance, products: &virtual [{id: 5, virtual: true}], want: [<ID>S1]}
- name: France in dollars
  store: {<<: *french, currency: EUR}
  order:
    <<: *inFrance
    currency: USD
    meta_data:
      - {key: _address, value: "0225:987654321"}
      - {key: _company, value: "987654321"}
      - {key: _wcpay_multi_currency_order_exchange_rate, value: "2"}
      - {key: _wcpay_multi_currency_order_default_currency, value: EUR}
  want: [<TaxTotalAmount currencyID="EUR">10.00]
- {name: France with a long number, store: *french, order: {<<: *inFrance, number: "123456789012345678901234567890123456"}, refused: ["35 letters"]}
- {name: France without any address, store: {<<: *french, email: null, einvoice: {address: null}}, order: *inFrance, refused: [French directory]}
- {name: from Germany to France, order: {billing: {country: FR}}, want: [not PMT]}
- {name: from France to Germany, store: *french, want: [not PMT]}
- name: Belgium
  profile: peppol
  store: &belgian {store_country: BE, tax_ids: [{value: BE0123456749}], einvoice: {address: "0208:BE 0123.456.749", company_id: "0123456749"}}
  order: {billing: {country: BE}}
  want: [<EndpointID schemeID="0208">0123456749, <CompanyID schemeID="0208">0123456749, peppol.eu:2017:poacc:billing:3.0]
- name: Belgium with tax rounded by line
  store: *belgian
  order: {total: "119.01", total_tax: "19.01", line_items: [{<<: *chair, total_tax: "19.01", taxes: [{id: 1, total: "19.01"}]}], tax_lines: [{<<: *vat, tax_total: "19.01"}]}
  want: [<CalculatedAmount>19.01]
  warns: Belgium forbids
- name: the Netherlands paid by card
  profile: peppol
  store: &dutch {store_country: NL, tax_ids: [{value: NL000099998B57}, {type: nl_kvk, value: "12345678"}]}
  order: {billing: {country: NL}, status: completed, payment_method: stripe}
  want: [not PaymentMeans, <CompanyID schemeID="0106">12345678]
- {name: the Netherlands by transfer, profile: peppol, store: *dutch, order: {billing: {country: NL}}, want: [<PaymentMeansCode>58]}
- {name: from the Netherlands, profile: peppol, store: {<<: *dutch, bank: null}, order: {billing: {address_1: null}}, want: [PaymentMeansCode]}
- name: the Netherlands with all missing
  profile: peppol
  store: {<<: *dutch, bank: null, store_address: null}
  order: {billing: {country: NL, city: null}, meta_data: [*address, {key: _company, value: "0208:0987654394"}]}
  refused: [store_address, billing.city, KvK, by transfer]
- {name: the Netherlands with an OIN, profile: peppol, store: *dutch, order: {billing: {country: NL}, meta_data: [*address, {key: _company, value: "0190:00000001234567890000"}]}, want: ['"0190"']}
- {name: from the Netherlands without a street, profile: peppol, store: {<<: *dutch, store_address: null}, refused: [store_address]}
- name: a Dutch credit note
  profile: peppol
  store: *dutch
  order: {billing: {country: NL}}
  refunds: [{id: 9, amount: "119.00", date_created: "2026-06-05T10:00:00"}]
  want: [not PaymentMeans]
- {name: from Germany by Peppol, profile: peppol, store: {phone: null}, order: {billing: {country: AT}}, want: [not Telephone]}
- {name: to Germany by Peppol, profile: peppol, store: {<<: *belgian, phone: null}, want: [not Telephone]}
- {name: Germany by Peppol, profile: peppol, store: {phone: null}, refused: [phone]}
- {name: Italy, profile: peppol, store: {store_country: IT, tax_ids: [{value: IT12345678903}], einvoice: {tax_number: "1"}}, want: [not <ID>FC]}
- {name: Sweden, profile: peppol, store: {tax_ids: [{value: SE556036079301}]}, refused: [seller in SE]}

# Credit notes
- name: credit note
  order: *mixed
  refunds:
    - id: 9
      amount: "47.00"
      reason: Broken
      date_created: "2026-06-05T10:00:00"
      line_items: [&oneChair {name: Chair, sku: C1, quantity: -1, total: "-30.00", total_tax: "-5.70", taxes: [{id: 1, total: "-5.70"}]}]
      shipping_lines: [{<<: *post, total: "-10.00", total_tax: "-1.30", taxes: [{id: 1, total: "-0.95"}, {id: 2, total: "-0.35"}]}]
  want:
    - <ID>7-9<TypeCode>381<IssueDateTime><DateTimeString format="102">20260605<IncludedNote><Content>Broken
    - <Name>Chair<SpecifiedLineTradeAgreement><NetPriceProductTradePrice><ChargeAmount>30.00
    - <Name>Post<SpecifiedLineTradeAgreement><NetPriceProductTradePrice><ChargeAmount>5.00
    - <IssuerAssignedID>7<FormattedIssueDateTime><DateTimeString format="102">20260601
    - <TypeCode>1<ApplicableTradeTax>
- name: the refund of a whole sale with cash rounding
  order: *rounded
  refunds: [{id: 9, amount: "12.00", date_created: "2026-06-05T10:00:00"}]
  want: [<RoundingAmount>-0.02, <Name>Pen, not <CategoryCode>E]
- name: a bare refund of an untaxed sale
  store: {no_tax_note: Small}
  order: *noTax
  refunds: [&bare {id: 9, amount: "5.00", date_created: "2026-06-05T10:00:00"}]
  want: [<Name>Refund, <CategoryCode>E]
- {name: a bare refund of a taxed sale, store: {no_tax_note: Small}, refunds: [*bare], refused: [bare amount]}
- name: a bare refund of a partly taxed sale
  store: {no_tax_note: Small}
  order: {total: "219.00", line_items: [*chair, {<<: *untaxed, id: 2}]}
  refunds: [*bare]
  refused: [bare amount]
- name: a refund of untaxed goods
  store: {no_tax_note: Small}
  order: &partlyTaxed {total: "219.00", line_items: [*chair, {<<: *untaxed, id: 2, name: Refund voucher}]}
  refunds: [{<<: *bare, amount: "133.33", line_items: [{name: Refund voucher, quantity: -1, total: "-93.66"}, {name: Chair, quantity: -1, total: "-33.33", total_tax: "-6.34", taxes: [{id: 1, total: "-6.34"}]}]}]
  want: [<BasisAmount>93.66<CategoryCode>E, not Rounding]
- name: a refund of an untaxed fee
  store: {no_tax_note: Small}
  order: {total: "124.00", fee_lines: [{name: Deposit, total: "5.00"}]}
  refunds: [{<<: *bare, fee_lines: [{name: Deposit, total: "-5.00"}]}]
  want: [<Name>Deposit, <CategoryCode>E]
- name: a refund of more than its lines
  store: {no_tax_note: Small}
  order: *partlyTaxed
  refunds: [{<<: *bare, amount: "45.70", line_items: [*oneChair]}]
  refused: [bare amount]
- name: a refund keeps the unit of its own goods
  store: {line_fields: {unit: {meta: _unit}}}
  order:
    total: "357.00"
    total_tax: "57.00"
    line_items:
      - {<<: *chair, id: 2, name: Rope, meta_data: [{key: _unit, value: m}]}
      - {<<: *chair, id: 3, sku: C2, meta_data: [{key: _unit, value: h}]}
      - {<<: *chair, meta_data: [{key: _unit, value: kg}]}
    tax_lines: [{<<: *vat, tax_total: "57.00"}]
  refunds: [{<<: *bare, amount: "35.70", line_items: [*oneChair]}]
  want: [unitCode="KGM">1]
- name: a refund of money on a line has no unit
  store: {line_fields: {unit: {meta: _unit}}}
  order: {line_items: [{<<: *chair, meta_data: [{key: _unit, value: kg}]}]}
  refunds: [{<<: *bare, amount: "35.70", line_items: [{<<: *oneChair, quantity: 0}]}]
  want: [unitCode="C62">1]
- name: the largest item takes the cent that is left
  refunds:
    - <<: *bare
      amount: "35.76"
      line_items: [&crumb {name: Crumb, quantity: -1, total: "-0.025", total_tax: "-0.005", taxes: [{id: 1, total: "-0.005"}]}, *oneChair, *crumb]
  want: [<Name>Chair<SpecifiedLineTradeAgreement><NetPriceProductTradePrice><ChargeAmount>29.99]
- {name: an invoice is as it was after two refunds, order: {refunds: [{id: 9, total: "-5.00"}, {id: 10, total: "-5.00"}]}, want: [<GrandTotalAmount>119.00]}
- {name: a refund of no money, refunds: [{<<: *bare, amount: "0"}], refused: [no money]}
- {name: a refund without a date, refunds: [{id: 9, amount: "35.70", line_items: [*oneChair]}], refused: ["the refund's date_created"]}
- {name: a refund from the short list, order: {refunds: [{id: 9, total: "-5.00"}]}, refunds: [], refused: [short list]}
- {name: a whole refund from the short list, order: {refunds: [{id: 9, total: "-119.00"}]}, refunds: [], refused: [short list]}
- name: the refund of goods that are called Rounding
  refunds: [{<<: *bare, amount: "35.70", line_items: [{<<: *oneChair, name: Rounding}]}]
  want: [<Name>Rounding<]
- {name: no refund, refunds: [], refused: [no refund]}
- {name: two refunds, refunds: [*bare, {<<: *bare, id: 10}], refused: [2 refunds]}
