package filename

import (
	"strings"
	"testing"
)

func TestAStemStaysInItsFolder(t *testing.T) {
	for number, want := range map[string]string{
		"A_7": "invoice-A_7", "2026/7": "invoice-2026-7", "../請求7": "invoice-請求7", "": "invoice",
		strings.Repeat("9", 80): "invoice-" + strings.Repeat("9", 50),
	} {
		if got := Stem(Kind("designs/invoice.xml.tmpl"), number); got != want {
			t.Errorf("%q: got %q, want %q", number, got, want)
		}
	}
}
