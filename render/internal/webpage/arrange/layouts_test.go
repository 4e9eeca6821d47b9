package arrange_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/pagetest"
)

// Chromium 156 gives the places in layouts.txt too, to within a pixel.
func TestLayoutsThatWereComparedWithChromiums(t *testing.T) {
	pagetest.Expect(t, pagetest.Unpaged, pagetest.Cases(t, "testdata/layouts.txt"))
}

func TestLayoutEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, display := range []string{"block", "flex", "grid", "table", "inline-block"} {
		p := pagetest.Build(`<div style="display:` + display + `">` + strings.Repeat("<p>a", 2000))
		engine := arrange.New(ctx, p.Mode)
		engine.Arrange(p.Box, p.Builder.Count, pagetest.Area)
		if !errors.Is(engine.Err, context.Canceled) {
			t.Errorf("%s: got %v", display, engine.Err)
		}
	}
}
