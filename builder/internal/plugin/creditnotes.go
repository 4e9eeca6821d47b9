package plugin

import "github.com/receiptgen/receiptgen/builder/order"

// CreditNote returns the number and the date that WP Overnight's plugin gave a
// refund's credit note. They are in the refund's meta, which is no part of the order.
func CreditNote(r *order.Refund) (number string, date order.Time) {
	date, _ = order.Value{Text: firstOf(r.Meta, "_wcpdf_credit_note_date", "_wcpdf_credit_note_date_formatted")}.Time()
	return firstOf(r.Meta, "_wcpdf_credit_note_number"), date
}
