package excerpt

import (
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/wildcard"
)

// fields stands for a template that uses them.
type fields string

func (f fields) Mentions(pattern string) bool {
	return slices.ContainsFunc(strings.Fields(string(f)), func(field string) bool { return wildcard.Match(pattern, field) })
}

func TestWhatATemplateIsAbout(t *testing.T) {
	for template, want := range map[fields][3]bool{
		"statement.lines refunds.number":                     {false, false, false}, // a kitchen ticket
		"totals.total":                                       {true, false, false},
		"lines totals.total refunds.amount":                  {true, false, false},
		"i18n.invoice refunds.amount refunds.number":         {true, false, false},
		"lines refunds.amount refunds.number":                {true, true, false},
		"totals.total refunds.amount":                        {true, true, false},
		"refunds.amount":                                     {true, true, true},
		"lines refunds.amount refunds.number i18n.no_refund": {true, true, true},
		"statement.tax_table refunds.amount i18n.no_refund":  {true, false, false},
	} {
		if got := [3]bool{HasTotals(template), IsCreditNote(template), NeedsRefund(template)}; got != want {
			t.Errorf("%s: has totals, is a credit note, needs a refund: got %v, want %v", template, got, want)
		}
	}
}

func TestACategoryThatTheShopLacksIsNamed(t *testing.T) {
	const want = `the shop has no category "fod"; did you mean "food"?`
	if err := CheckCategories([]string{"fod", "dr*"}, []string{"food", "drinks"}); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
	if err := CheckCategories([]string{"fod"}, nil); err != nil {
		t.Errorf("without the shop's categories: %v", err)
	}
}
