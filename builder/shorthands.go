package builder

import (
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/statement"
	"github.com/receiptgen/receiptgen/internal/locale"
)

// addShorthands works out the fields that only spare a template some work. Finished receipt data gets them anew.
func (p *presenter) addShorthands() {
	o := &p.data.Order
	o.CopyNumber = 1
	o.CopyCount = 1
	if len(p.data.Payments) > 0 {
		o.PaymentMethod = p.data.Payments[0].MethodID
		o.PaymentMethodTitle = p.data.Payments[0].MethodTitle
	}
	p.data.Statement.IsFailed = o.Status == "failed"
	p.data.Customer.AddresseeLines = p.addressee()
	statement.AddColumns(p.data)
}

// addressee honours the buyer as a Japanese document must: a person with 様, and a company that names nobody with 御中.
func (p *presenter) addressee() []string {
	lines := slices.Clone(p.data.Customer.BillingAddressLines)
	if locale.Language(p.data.Hints.Locale) != "ja" {
		return lines
	}
	billing := &p.data.Customer.BillingAddress
	names, honorific := []string{billing.FirstName, billing.LastName}, " 様"
	if billing.FirstName+billing.LastName == "" {
		names = []string{billing.Company}
		honorific = " 御中"
	}
	isName := func(line string) bool {
		for _, name := range names {
			line = strings.Replace(line, name, "", 1)
		}
		return strings.TrimSpace(line) == ""
	}
	i := slices.IndexFunc(lines, isName)
	if i >= 0 && !strings.HasSuffix(lines[i], "様") && !strings.HasSuffix(lines[i], "御中") {
		lines[i] += honorific
	}
	return lines
}
