package builder

import (
	"fmt"

	"github.com/receiptgen/receiptgen/builder/internal/statement"
	"github.com/receiptgen/receiptgen/receipt"
)

func (b *builder) addStatement() {
	selling := make([]statement.Selling, len(b.Lines))
	for i := range b.Lines {
		selling[i] = statement.Selling{Amount: b.sides(b.Selling(&b.Lines[i])), Legacy: b.Lines[i].Legacy}
	}
	b.data.Statement = statement.Build(b.data, selling)

	var faults []Finding
	for _, finding := range check(b.Sale) {
		if !finding.Rounding {
			faults = append(faults, finding)
		}
	}
	switch {
	case len(faults) == 1:
		b.warn("%s", faults[0])
	case len(faults) > 1:
		b.warn("%s (and %d more: run `receiptgen check`)", faults[0], len(faults)-1)
	}
	warnOfAdjustment(b.data)
}

func warnOfAdjustment(data *receipt.Data) {
	for _, row := range data.Statement.Rows {
		if row.Kind == receipt.RowAdjustment {
			data.Warnings = append(data.Warnings, fmt.Sprintf("the figures do not add up to the total of %s; the receipt shows an adjustment of %s",
				data.Hints.FormatMoney(data.Statement.Total), data.Hints.FormatMoney(row.Amount)))
		}
	}
}
