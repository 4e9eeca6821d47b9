package ticket

import (
	"strings"

	"github.com/receiptgen/receiptgen/internal/symbol"
	"github.com/receiptgen/receiptgen/render/internal/flow"
)

// BarModule returns the width in dots at which a printer can draw a barcode's
// narrowest bar, and false where that would be too thin to scan.
func BarModule(code *flow.Barcode, dots int) (module int, fits bool) {
	const narrowest = 2
	modules := code.Width
	switch code.Type {
	case "code128": // code set B throughout
		modules = 11*(len(code.Value)+2) + 13
	case "code39", "codabar": // a printer's wide bars are nearer three modules than two
		modules = code.Width * 5 / 4
	}
	module = min(code.Module, dots/modules)
	return module, module >= narrowest
}

// EpsonData returns a barcode's value as both of Epson's languages take it.
func EpsonData(s *symbol.Symbol) string {
	switch s.Type {
	case "code128": // { is an escape, and {B chooses the code set
		return "{B" + strings.ReplaceAll(s.Value, "{", "{{")
	case "upce": // older printers take only the long form
		return symbol.ExpandUPCE(s.Value) + s.Value[7:]
	}
	return s.Value
}
