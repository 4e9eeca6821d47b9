package arrange_test

import (
	"os"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render/internal/webpage/pagetest"
)

// In layouts.txt each page is followed by an indented line with its places, which Chromium 156 gives too, to within a pixel.
// PIC stands for the source of a picture of 40 by 20 pixels.
func TestLayoutsThatWereComparedWithChromiums(t *testing.T) {
	const source = `src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'/>"`
	lines := strings.Split(string(must.Get(os.ReadFile("testdata/layouts.txt"))), "\n")
	cases := map[string]string{}
	for i, line := range lines {
		if places, ok := strings.CutPrefix(line, "\t"); ok {
			cases[strings.ReplaceAll(lines[i-1], "PIC", source)] = places
		}
	}
	if len(cases) == 0 {
		t.Fatal("the file has no layouts")
	}
	pagetest.Expect(t, pagetest.Unpaged, cases)
}
