package cli

import (
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/golden"
)

func TestManyFailuresFitAFewScreens(t *testing.T) {
	long := golden.Failure{Path: "a.html", Problem: "differs\n" + strings.Repeat(strings.Repeat("x", 5000)+"\n", 100)}
	var out strings.Builder
	if isCut := showFailures(&out, slices.Repeat([]golden.Failure{long}, 300)); !isCut || strings.Count(out.String(), "\n") > 130 || !strings.Contains(out.String(), "and 276 more files") {
		t.Errorf("got %d bytes, ending in %s", out.Len(), out.String()[out.Len()-80:])
	}
	out.Reset()
	if isCut := showFailures(&out, []golden.Failure{{Path: "a", Problem: "differs\n-1\n+2"}}); isCut || out.String() != "a: differs\n-1\n+2\n" {
		t.Errorf("got %q", &out)
	}
}
