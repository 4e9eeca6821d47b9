package receipt

import (
	"github.com/shopspring/decimal"
)

// Report is the sum of many orders in one currency. What was given back is negative.
type Report struct {
	From Date `json:"from" doc:"The date of the first document."`
	To   Date `json:"to" doc:"And of the last."`

	Sales    ReportSums `json:"sales" doc:"The invoices."`
	Refunds  ReportSums `json:"refunds" doc:"The credit notes."`
	Together ReportSums `json:"together" doc:"Both."`

	Payments []ReportAmount  `json:"payments" doc:"What has been paid of the sales, by means of payment."`
	Paid     decimal.Decimal `json:"paid" as:"money"`
	Reserved decimal.Decimal `json:"reserved" as:"money,blank" doc:"What payment providers have under way."`
	Waived   decimal.Decimal `json:"waived" as:"money,blank" doc:"What was refunded before it was paid."`
	ToPay    decimal.Decimal `json:"to_pay" as:"money" doc:"What is still due. With the three before it, it is the sales' total."`

	LeftOut []LeftOut `json:"left_out" doc:"Failed, cancelled and draft orders, and those that could not be read."`
}

// ReportSums is the sum of some documents.
type ReportSums struct {
	Count    int             `json:"count"`
	Rates    []ReportRate    `json:"rates" doc:"Their tax tables' rows, by label."`
	Net      decimal.Decimal `json:"net" as:"money"`
	Tax      decimal.Decimal `json:"tax" as:"money"`
	Gross    decimal.Decimal `json:"gross" as:"money"`
	Rounding decimal.Decimal `json:"rounding" as:"money,blank" doc:"Cash rounding and adjustments, which belong to no rate."`
	Unknown  decimal.Decimal `json:"unknown" as:"money,blank" doc:"Refunds whose tax is not known."`
	Total    decimal.Decimal `json:"total" as:"money" doc:"gross with those two."`
}

// ReportRate is all that bore one set of rates.
type ReportRate struct {
	Label string          `json:"label"`
	Net   decimal.Decimal `json:"net" as:"money"`
	Tax   decimal.Decimal `json:"tax" as:"money"`
	Gross decimal.Decimal `json:"gross" as:"money"`
	Taxes []GroupTax      `json:"taxes"`
}

// ReportAmount is all that was paid in one way.
type ReportAmount struct {
	Label  string          `json:"label"`
	Count  int             `json:"count"`
	Amount decimal.Decimal `json:"amount" as:"money"`
}

// LeftOut is an order that a report does not count.
type LeftOut struct {
	Number string          `json:"number" doc:"Or its place, for one that could not be read."`
	Reason string          `json:"reason"`
	Total  decimal.Decimal `json:"total" as:"money,blank"`
}
