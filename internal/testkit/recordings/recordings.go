// Package recordings gives tests what the real WooCommerce did. The files in
// data were recorded for this project from WooCommerce 10.0.2 with WCPOS 1.9.17
// (WordPress 6.8, PHP 8.2, ICU 72), on made-up orders in ten shops.
package recordings

import (
	"bytes"
	"compress/gzip"
	"embed"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

//go:embed data
var files embed.FS

// Case is one recording: a receipt, or a series of coupon steps.
type Case struct {
	Name    string
	Input   json.RawMessage // a bundle with rounded amounts
	Precise json.RawMessage `json:"input_dp6"` // the same with six decimals
	Receipt json.RawMessage
	Steps   json.RawMessage
}

// File returns a file of data.
func File(t testing.TB, name string) []byte {
	t.Helper()
	data, err := files.ReadFile("data/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Named returns the chosen cases of a kind: "receipts" or "coupons".
func Named(t testing.TB, kind string) (cases []Case) {
	t.Helper()
	folders, err := files.ReadDir("data/named/" + kind)
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range folders {
		part := func(name string) []byte {
			data, _ := files.ReadFile("data/named/" + kind + "/" + folder.Name() + "/" + name) // each kind has its own parts
			return data
		}
		cases = append(cases, Case{folder.Name(), part("input.json"), part("input-dp6.json"), part("receipt.json"), part("steps.json")})
	}
	return cases
}

// All returns the named cases of a kind, and then the random ones.
func All(t testing.TB, kind string) []Case {
	t.Helper()
	lines, err := gzip.NewReader(bytes.NewReader(File(t, kind+".jsonl.gz")))
	if err != nil {
		t.Fatal(err)
	}
	cases := Named(t, kind)
	for decoder := json.NewDecoder(lines); decoder.More(); {
		var c Case
		if err := decoder.Decode(&c); err != nil {
			t.Fatal(err)
		}
		cases = append(cases, c)
	}
	return cases
}

// Root returns the top folder of the repository, which it knows by its go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			t.Fatal("the test runs outside the repository")
		}
		dir = filepath.Dir(dir)
	}
}

// Outside returns the files that match a pattern in the folder ../shared, which
// holds other projects' files that may not be copied in. Without that folder
// it calls Lacks, and it fails the test where the pattern finds nothing.
func Outside(t testing.TB, pattern string) []string {
	t.Helper()
	shared := filepath.Join(Root(t), "..", "shared")
	if _, err := os.Stat(filepath.Join(shared, filepath.Dir(pattern))); err != nil {
		Lacks(t, "../shared/"+pattern+", which belongs to others and so is not in the repository")
	}
	paths, err := filepath.Glob(filepath.Join(shared, pattern))
	if len(paths) == 0 {
		t.Fatalf("../shared/%s matches no file: %v", pattern, err)
	}
	return paths
}

// Tool returns the path of a program that a test needs.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Lacks(t, name)
	}
	return path
}

// Lacks skips a test for want of something, or fails it under .ci/run, which must have everything.
func Lacks(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("RECEIPTGEN_TEST_TOOLS") == "required" {
		t.Fatalf("not here: %s", what)
	}
	t.Skipf("not here: %s", what)
}

// OnBootstrap returns the path of an invoice that links all of Bootstrap 5, which `make peers` installs.
func OnBootstrap(t testing.TB) string {
	t.Helper()
	folder := t.TempDir()
	for _, name := range []string{"node_modules/bootstrap/dist/css/bootstrap.min.css", "render/testdata/bootstrap.html"} {
		content, err := os.ReadFile(filepath.Join(Root(t), name))
		if err != nil {
			Lacks(t, "Bootstrap; run make peers")
		}
		must.Do(os.WriteFile(filepath.Join(folder, filepath.Base(name)), content, 0o600))
	}
	return filepath.Join(folder, "bootstrap.html")
}

// SkipWithoutValidators skips a test that has not been asked to download the validators of e-invoices.
func SkipWithoutValidators(t testing.TB) {
	t.Helper()
	if os.Getenv("RECEIPTGEN_TEST_TOOLS")+os.Getenv("EINVOICE_RULES") == "" {
		t.Skip("the validators of e-invoices need Java and a download; .ci/run has them")
	}
}

// CheckEInvoices validates the files in some folders. With EINVOICE_RULES, the official rules run too, which alone cover UBL.
func CheckEInvoices(t testing.TB, folders ...string) {
	t.Helper()
	SkipWithoutValidators(t)
	said, err := exec.CommandContext(t.Context(), filepath.Join(Root(t), ".ci", "einvoice-check"), folders...).CombinedOutput()
	t.Logf("%s", said)
	if err != nil {
		t.Error(err)
	}
}
