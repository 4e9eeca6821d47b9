package golden_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/golden"
)

func TestCases(t *testing.T) {
	run := golden.Check
	if os.Getenv("UPDATE_GOLDEN") != "" {
		run = golden.Update
	}
	report, err := run("cases")
	if err != nil {
		t.Fatal(err)
	}
	for _, failure := range report.Failures {
		t.Errorf("%s: %s", failure.Path, failure.Problem)
	}
}

func TestADesignersFolder(t *testing.T) {
	dir := t.TempDir()
	write := func(name, content string) {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(content), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	expect := func(run func(string) (*golden.Report, error), wanted ...string) {
		t.Helper()
		report, err := run(dir)
		if err != nil {
			t.Fatal(err)
		}
		var got string
		for _, failure := range report.Failures {
			got += filepath.Base(failure.Path) + ": " + failure.Problem + "\n"
		}
		if len(wanted) == 0 && got != "" || slices.ContainsFunc(wanted, func(want string) bool { return !strings.Contains(got, want) }) {
			t.Fatalf("got the failures:\n%s\nwant %q", got, wanted)
		}
	}
	write("shop.xml", `<receipt><text>{{store.name}} {{order.printed.date_ymd}} {{> _total}}</text></receipt>`)
	write("_total.xml", `{{totals.total_display}}`)
	write("store.yaml", "name: Café")
	write("orders/a.json", `{"total": 0}`)

	expect(golden.Check, "a.shop.xml.pdf: is missing")
	expect(golden.Update)
	expect(golden.Check)

	write("store.yaml", "name: Bar")
	write("orders/expected/old.receipt.txt", "")
	expect(golden.Check, "-Café 2026-01-01 $0.00\n+Bar 2026-01-01 $0.00", "a.shop.xml.pdf: differs", "SansMono            7.06  é\n", "old.receipt.txt: is stale")
	expect(golden.Update)
	expect(golden.Check)

	write("orders/a.json", `{"total": "x"}`)
	expect(golden.Update, `total: "x" is not an amount`)
	write("orders/a.json", `{"total": 0}`)
	expect(golden.Check) // the failed update removed nothing

	write("golden.yaml", "version: 2")
	if _, err := golden.Check(dir); err == nil || !strings.Contains(err.Error(), "needs a newer receiptgen") {
		t.Errorf("a later format gives %v", err)
	}
}
