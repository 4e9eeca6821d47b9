package arrange_test

import (
	"testing"

	"github.com/receiptgen/receiptgen/render/internal/webpage/pagetest"
)

// Chromium 156 gives the places in layouts.txt too, to within a pixel.
func TestLayoutsThatWereComparedWithChromiums(t *testing.T) {
	pagetest.Expect(t, pagetest.Unpaged, pagetest.Cases(t, "testdata/layouts.txt"))
}
