package printer_test

import (
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
)

func TestAZeroPrinterSaysWhatItLacks(t *testing.T) {
	var zero printer.Printer
	outcome, err := zero.Send(t.Context(), printer.Job{Data: []byte("a")})
	if outcome != printer.NotSent || err == nil || !strings.Contains(err.Error(), "printer.New") {
		t.Errorf("got %v, %v", outcome, err)
	}
	if zero.Status(t.Context(), render.ESCPOS) == nil || zero.Formats() != nil || zero.Handler() != nil {
		t.Error("it passes for a printer")
	}
}
