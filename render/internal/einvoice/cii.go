package einvoice

import (
	"strconv"
)

// The order of elements is that of the schema of UN/CEFACT's Cross Industry Invoice, D16B.

func (inv *Invoice) cii() *element {
	const namespace = "urn:un:unece:uncefact:data:standard:"
	root := branch("rsm:CrossIndustryInvoice",
		branch("rsm:ExchangedDocumentContext",
			branch("ram:BusinessProcessSpecifiedDocumentContextParameter", leaf("ram:ID", inv.Process)),
			branch("ram:GuidelineSpecifiedDocumentContextParameter", leaf("ram:ID", inv.specification()))),
		branch("rsm:ExchangedDocument",
			leaf("ram:ID", inv.Number),
			leaf("ram:TypeCode", inv.typeCode()),
			ciiDate("ram:IssueDateTime", inv.Date),
			each(inv.Notes, func(_ int, note *Note) *element {
				return branch("ram:IncludedNote", leaf("ram:Content", note.Text), leaf("ram:SubjectCode", note.Subject))
			})),
		branch("rsm:SupplyChainTradeTransaction",
			each(inv.Lines, ciiLine),
			branch("ram:ApplicableHeaderTradeAgreement",
				leaf("ram:BuyerReference", inv.BuyerReference),
				ciiParty("ram:SellerTradeParty", &inv.Seller),
				ciiParty("ram:BuyerTradeParty", &inv.Buyer)),
			branch("ram:ApplicableHeaderTradeDelivery",
				ciiParty("ram:ShipToTradeParty", &Party{Name: inv.Delivery.Name, Address: inv.Delivery.Address}),
				branch("ram:ActualDeliverySupplyChainEvent", ciiDate("ram:OccurrenceDateTime", inv.Delivery.Date))),
			inv.ciiSettlement()))
	root.attributes = []string{
		"xmlns:rsm", namespace + "CrossIndustryInvoice:100", "xmlns:ram", namespace + "ReusableAggregateBusinessInformationEntity:100",
		"xmlns:udt", namespace + "UnqualifiedDataType:100", "xmlns:qdt", namespace + "QualifiedDataType:100",
	}
	return root
}

func ciiDate(name, date string) *element {
	return branch(name, leaf("udt:DateTimeString", compactDate(date), "format", "102"))
}

func ciiLine(i int, line *Line) *element {
	return branch("ram:IncludedSupplyChainTradeLineItem",
		branch("ram:AssociatedDocumentLineDocument", leaf("ram:LineID", strconv.Itoa(i+1))),
		branch("ram:SpecifiedTradeProduct",
			leaf("ram:SellerAssignedID", line.SKU),
			leaf("ram:Name", line.Name),
			leaf("ram:Description", line.Description)),
		branch("ram:SpecifiedLineTradeAgreement", branch("ram:NetPriceProductTradePrice",
			leaf("ram:ChargeAmount", figure(line.Price)),
			leaf("ram:BasisQuantity", unlessZero(line.PriceIsFor), "unitCode", line.Unit))),
		branch("ram:SpecifiedLineTradeDelivery", leaf("ram:BilledQuantity", line.Quantity.String(), "unitCode", line.Unit)),
		branch("ram:SpecifiedLineTradeSettlement",
			ciiTax("ram:ApplicableTradeTax", line.Tax),
			branch("ram:SpecifiedTradeSettlementLineMonetarySummation", leaf("ram:LineTotalAmount", figure(line.Net)))))
}

func ciiTax(name string, tax Tax) *element {
	return branch(name, leaf("ram:TypeCode", "VAT"), leaf("ram:CategoryCode", string(tax.Category)), leaf("ram:RateApplicablePercent", tax.Percent))
}

func ciiParty(name string, party *Party) *element {
	return branch(name,
		leaf("ram:ID", party.identifier()),
		leaf("ram:Name", party.Name),
		branch("ram:SpecifiedLegalOrganization", leaf("ram:ID", party.CompanyID.Value, "schemeID", party.CompanyID.Scheme)),
		branch("ram:DefinedTradeContact",
			leaf("ram:PersonName", party.Contact.Name),
			branch("ram:TelephoneUniversalCommunication", leaf("ram:CompleteNumber", party.Contact.Phone)),
			branch("ram:EmailURIUniversalCommunication", leaf("ram:URIID", party.Contact.Email))),
		branch("ram:PostalTradeAddress",
			leaf("ram:PostcodeCode", party.Address.Postcode),
			leaf("ram:LineOne", party.Address.Street),
			leaf("ram:LineTwo", party.Address.More),
			leaf("ram:CityName", party.Address.City),
			leaf("ram:CountryID", party.Address.Country),
			leaf("ram:CountrySubDivisionName", party.Address.State)),
		branch("ram:URIUniversalCommunication", leaf("ram:URIID", party.Endpoint.Value, "schemeID", party.Endpoint.Scheme)),
		branch("ram:SpecifiedTaxRegistration", leaf("ram:ID", party.VATNumber, "schemeID", "VA")),
		branch("ram:SpecifiedTaxRegistration", leaf("ram:ID", party.TaxNumber, "schemeID", "FC")))
}

func (inv *Invoice) ciiSettlement() *element {
	payment := &inv.Payment
	return branch("ram:ApplicableHeaderTradeSettlement",
		leaf("ram:PaymentReference", payment.Reference),
		leaf("ram:TaxCurrencyCode", inv.TaxCurrency),
		leaf("ram:InvoiceCurrencyCode", inv.Currency),
		branch("ram:SpecifiedTradeSettlementPaymentMeans",
			leaf("ram:TypeCode", payment.Means),
			leaf("ram:Information", payment.MeansName),
			branch("ram:PayeePartyCreditorFinancialAccount",
				leaf("ram:IBANID", payment.IBAN),
				leaf("ram:AccountName", payment.Holder),
				leaf("ram:ProprietaryID", payment.Account)),
			branch("ram:PayeeSpecifiedCreditorFinancialInstitution", leaf("ram:BICID", payment.BIC))),
		each(inv.Taxes, ciiTaxGroup),
		each(inv.Adjustments, ciiAdjustment),
		branch("ram:SpecifiedTradePaymentTerms", leaf("ram:Description", payment.Terms), ciiDate("ram:DueDateDateTime", payment.DueDate)),
		inv.ciiTotals(),
		branch("ram:InvoiceReferencedDocument",
			leaf("ram:IssuerAssignedID", inv.Corrects.Number),
			branch("ram:FormattedIssueDateTime", leaf("qdt:DateTimeString", compactDate(inv.Corrects.Date), "format", "102"))))
}

func ciiTaxGroup(_ int, group *TaxGroup) *element {
	return branch("ram:ApplicableTradeTax",
		leaf("ram:CalculatedAmount", figure(group.Amount)),
		leaf("ram:TypeCode", "VAT"),
		leaf("ram:ExemptionReason", group.Ground),
		leaf("ram:BasisAmount", figure(group.Net)),
		leaf("ram:CategoryCode", string(group.Category)),
		leaf("ram:ExemptionReasonCode", group.GroundCode),
		leaf("ram:RateApplicablePercent", group.Percent))
}

func ciiAdjustment(_ int, a *Adjustment) *element {
	return branch("ram:SpecifiedTradeAllowanceCharge",
		branch("ram:ChargeIndicator", leaf("udt:Indicator", strconv.FormatBool(a.Amount.IsPositive()))),
		leaf("ram:ActualAmount", figure(a.Amount.Abs())),
		leaf("ram:ReasonCode", a.ReasonCode),
		leaf("ram:Reason", a.Reason),
		ciiTax("ram:CategoryTradeTax", a.Tax))
}

func (inv *Invoice) ciiTotals() *element {
	totals := inv.Totals()
	return branch("ram:SpecifiedTradeSettlementHeaderMonetarySummation",
		leaf("ram:LineTotalAmount", figure(totals.Lines)),
		leaf("ram:ChargeTotalAmount", unlessZero(totals.Charges)),
		leaf("ram:AllowanceTotalAmount", unlessZero(totals.Allowances)),
		leaf("ram:TaxBasisTotalAmount", figure(totals.Net)),
		leaf("ram:TaxTotalAmount", figure(totals.Tax), "currencyID", inv.Currency),
		when(inv.TaxCurrency != "", leaf("ram:TaxTotalAmount", figure(inv.TaxInCurrency), "currencyID", inv.TaxCurrency)),
		leaf("ram:RoundingAmount", unlessZero(inv.Rounding)),
		leaf("ram:GrandTotalAmount", figure(totals.Gross)),
		leaf("ram:TotalPrepaidAmount", figure(inv.Prepaid)),
		leaf("ram:DuePayableAmount", figure(totals.Due)))
}
