package einvoice

import (
	"strconv"
	"strings"
)

// The order of elements is that of the schemas of OASIS's UBL 2.1.

func (inv *Invoice) ubl() *element {
	const namespace = "urn:oasis:names:specification:ubl:schema:xsd:"
	kind := "Invoice"
	if inv.IsCreditNote {
		kind = "CreditNote"
	}
	root := branch(kind,
		leaf("cbc:CustomizationID", inv.specification()),
		leaf("cbc:ProfileID", inv.Process),
		leaf("cbc:ID", inv.Number),
		leaf("cbc:IssueDate", inv.Date),
		leaf("cbc:DueDate", inv.Payment.DueDate),
		leaf("cbc:"+kind+"TypeCode", inv.typeCode()),
		leaf("cbc:Note", inv.ublNote()),
		leaf("cbc:DocumentCurrencyCode", inv.Currency),
		leaf("cbc:TaxCurrencyCode", inv.TaxCurrency),
		leaf("cbc:BuyerReference", inv.BuyerReference),
		branch("cac:BillingReference", branch("cac:InvoiceDocumentReference",
			leaf("cbc:ID", inv.Corrects.Number),
			leaf("cbc:IssueDate", inv.Corrects.Date))),
		branch("cac:AccountingSupplierParty", ublParty(&inv.Seller)),
		branch("cac:AccountingCustomerParty", ublParty(&inv.Buyer)),
		branch("cac:Delivery",
			leaf("cbc:ActualDeliveryDate", inv.Delivery.Date),
			branch("cac:DeliveryLocation", ublAddress("cac:Address", inv.Delivery.Address)),
			branch("cac:DeliveryParty", branch("cac:PartyName", leaf("cbc:Name", inv.Delivery.Name)))),
		ublPayment(&inv.Payment),
		branch("cac:PaymentTerms", leaf("cbc:Note", inv.Payment.Terms)),
		each(inv.Adjustments, inv.ublAdjustment),
		branch("cac:TaxTotal", inv.ublAmount("cbc:TaxAmount", figure(inv.Totals().Tax)), each(inv.Taxes, inv.ublTaxGroup)),
		when(inv.TaxCurrency != "", branch("cac:TaxTotal", leaf("cbc:TaxAmount", figure(inv.TaxInCurrency), "currencyID", inv.TaxCurrency))),
		inv.ublTotals(),
		each(inv.Lines, inv.ublLine))
	root.attributes = []string{
		"xmlns", namespace + kind + "-2", "xmlns:cac", namespace + "CommonAggregateComponents-2", "xmlns:cbc", namespace + "CommonBasicComponents-2",
	}
	return root
}

// ublNote joins the notes, since Peppol allows one. Three letters between two # are read as
// its subject (BR-CL-08), so a text with such signs is given the subject "general information".
func (inv *Invoice) ublNote() string {
	var texts []string
	for _, note := range inv.Notes {
		texts = append(texts, note.Text)
	}
	note := strings.Join(texts, "\n")
	if strings.Count(note, "#") > 1 {
		return "#AAI#" + note
	}
	return note
}

func (inv *Invoice) ublAmount(name, amount string) *element {
	return leaf(name, amount, "currencyID", inv.Currency)
}

func ublParty(party *Party) *element {
	registration := func(number, tax string) *element {
		return when(number != "", branch("cac:PartyTaxScheme", leaf("cbc:CompanyID", number), ublTaxScheme(tax)))
	}
	return branch("cac:Party",
		leaf("cbc:EndpointID", party.Endpoint.Value, "schemeID", party.Endpoint.Scheme),
		branch("cac:PartyIdentification", leaf("cbc:ID", party.identifier())),
		ublAddress("cac:PostalAddress", party.Address),
		registration(party.VATNumber, "VAT"),
		registration(party.TaxNumber, "FC"),
		branch("cac:PartyLegalEntity",
			leaf("cbc:RegistrationName", party.Name),
			leaf("cbc:CompanyID", party.CompanyID.Value, "schemeID", party.CompanyID.Scheme)),
		branch("cac:Contact",
			leaf("cbc:Name", party.Contact.Name),
			leaf("cbc:Telephone", party.Contact.Phone),
			leaf("cbc:ElectronicMail", party.Contact.Email)))
}

func ublTaxScheme(id string) *element { return branch("cac:TaxScheme", leaf("cbc:ID", id)) }

func ublAddress(name string, a Address) *element {
	return branch(name,
		leaf("cbc:StreetName", a.Street),
		leaf("cbc:AdditionalStreetName", a.More),
		leaf("cbc:CityName", a.City),
		leaf("cbc:PostalZone", a.Postcode),
		leaf("cbc:CountrySubentity", a.State),
		branch("cac:Country", leaf("cbc:IdentificationCode", a.Country)))
}

func ublPayment(payment *Payment) *element {
	return when(payment.Means != "", branch("cac:PaymentMeans",
		leaf("cbc:PaymentMeansCode", payment.Means, "name", payment.MeansName),
		leaf("cbc:PaymentID", payment.Reference),
		branch("cac:PayeeFinancialAccount",
			leaf("cbc:ID", payment.IBAN+payment.Account),
			leaf("cbc:Name", payment.Holder),
			branch("cac:FinancialInstitutionBranch", leaf("cbc:ID", payment.BIC)))))
}

func ublTax(name string, group TaxGroup) *element {
	return branch(name,
		leaf("cbc:ID", string(group.Category)),
		leaf("cbc:Percent", group.Percent),
		leaf("cbc:TaxExemptionReasonCode", group.GroundCode),
		leaf("cbc:TaxExemptionReason", group.Ground),
		ublTaxScheme("VAT"))
}

func (inv *Invoice) ublAdjustment(_ int, a *Adjustment) *element {
	return branch("cac:AllowanceCharge",
		leaf("cbc:ChargeIndicator", strconv.FormatBool(a.Amount.IsPositive())),
		leaf("cbc:AllowanceChargeReasonCode", a.ReasonCode),
		leaf("cbc:AllowanceChargeReason", a.Reason),
		inv.ublAmount("cbc:Amount", figure(a.Amount.Abs())),
		ublTax("cac:TaxCategory", TaxGroup{Tax: a.Tax}))
}

func (inv *Invoice) ublTaxGroup(_ int, group *TaxGroup) *element {
	return branch("cac:TaxSubtotal",
		inv.ublAmount("cbc:TaxableAmount", figure(group.Net)),
		inv.ublAmount("cbc:TaxAmount", figure(group.Amount)),
		ublTax("cac:TaxCategory", *group))
}

func (inv *Invoice) ublTotals() *element {
	totals := inv.Totals()
	return branch("cac:LegalMonetaryTotal",
		inv.ublAmount("cbc:LineExtensionAmount", figure(totals.Lines)),
		inv.ublAmount("cbc:TaxExclusiveAmount", figure(totals.Net)),
		inv.ublAmount("cbc:TaxInclusiveAmount", figure(totals.Gross)),
		inv.ublAmount("cbc:AllowanceTotalAmount", unlessZero(totals.Allowances)),
		inv.ublAmount("cbc:ChargeTotalAmount", unlessZero(totals.Charges)),
		inv.ublAmount("cbc:PrepaidAmount", figure(inv.Prepaid)),
		inv.ublAmount("cbc:PayableRoundingAmount", unlessZero(inv.Rounding)),
		inv.ublAmount("cbc:PayableAmount", figure(totals.Due)))
}

func (inv *Invoice) ublLine(i int, line *Line) *element {
	name, quantity := "cac:InvoiceLine", "cbc:InvoicedQuantity"
	if inv.IsCreditNote {
		name = "cac:CreditNoteLine"
		quantity = "cbc:CreditedQuantity"
	}
	return branch(name,
		leaf("cbc:ID", strconv.Itoa(i+1)),
		leaf(quantity, line.Quantity.String(), "unitCode", line.Unit),
		inv.ublAmount("cbc:LineExtensionAmount", figure(line.Net)),
		branch("cac:Item",
			leaf("cbc:Description", line.Description),
			leaf("cbc:Name", line.Name),
			branch("cac:SellersItemIdentification", leaf("cbc:ID", line.SKU)),
			ublTax("cac:ClassifiedTaxCategory", TaxGroup{Tax: line.Tax})),
		branch("cac:Price",
			inv.ublAmount("cbc:PriceAmount", figure(line.Price)),
			leaf("cbc:BaseQuantity", unlessZero(line.PriceIsFor), "unitCode", line.Unit)))
}
