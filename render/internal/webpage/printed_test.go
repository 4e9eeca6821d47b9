package webpage_test

import (
	"testing"

	"github.com/receiptgen/receiptgen/render/internal/webpage/pagetest"
)

// Each page in printed.txt was printed by Chromium 156 too, and the two pictures are alike.
func TestPagesThatWereComparedWithChromiums(t *testing.T) {
	for html, want := range pagetest.Cases(t, "testdata/printed.txt") {
		if got := pagetest.Printed(html); got != want {
			t.Errorf("%s\n got %s\nwant %s", html, got, want)
		}
	}
}
