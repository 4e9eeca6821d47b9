package golden_test

import (
	"bytes"
	"errors"
	"image"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/receiptgen/receiptgen/golden"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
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

// newFolder returns a golden folder with one order, freshly updated.
func newFolder(t *testing.T) (dir string) {
	dir = t.TempDir()
	must.Do(os.WriteFile(filepath.Join(dir, "a.json"), []byte(`{"number": "7", "total": 0}`), 0o600))
	must.Do(os.WriteFile(filepath.Join(dir, "golden.yaml"), []byte("formats: [json, text, html, pdf, png]"), 0o600))
	must.Get(golden.Update(dir))
	return dir
}

func change(path string, edit func([]byte) []byte) {
	must.Do(os.WriteFile(path, edit(must.Get(os.ReadFile(path))), 0o600))
}

func replacing(pattern, with string) func([]byte) []byte {
	return func(content []byte) []byte { return regexp.MustCompile(pattern).ReplaceAll(content, []byte(with)) }
}

func TestWhatAnUpgradeMayChangeIsNoDifference(t *testing.T) {
	asGrey := func(file []byte) []byte {
		picture := must.Get(png.Decode(bytes.NewReader(file)))
		grey := image.NewGray(picture.Bounds())
		draw.Draw(grey, grey.Rect, picture, image.Point{}, draw.Src)
		var out bytes.Buffer
		must.Do(png.Encode(&out, grey))
		return out.Bytes()
	}
	for _, c := range []struct {
		file    string
		edit    func([]byte) []byte
		differs bool
	}{
		{"a.json", replacing(`"sale_total": 0,`, ""), false},
		{"a.json", replacing(`"total": "Total"`, `"total": "Sum"`), false},
		{"a.json", replacing(`"sale_total": 0`, `"sale_total": 1`), true},
		{"a.json", replacing(`"sale_total"`, `"gone"`), true},
		{"a.receipt.pdf", replacing(`D:2026`, "D:1999"), false},
		{"a.receipt.png", asGrey, false},
	} {
		path := filepath.Join(newFolder(t), "expected", c.file)
		before := must.Get(os.ReadFile(path))
		change(path, c.edit)
		report := must.Get(golden.Check(filepath.Join(path, "..", "..")))
		if bytes.Equal(before, must.Get(os.ReadFile(path))) || (len(report.Failures) > 0) != c.differs {
			t.Errorf("%s is unchanged, or gives the failures %v", c.file, report.Failures)
		}
	}
}

func TestTheReportShowsEachDifference(t *testing.T) {
	dir, file := newFolder(t), filepath.Join(t.TempDir(), "report.html")
	change(filepath.Join(dir, "a.json"), replacing("7", "<script>8"))
	report := must.Get(golden.Check(dir))
	must.Do(report.WriteHTML(file))
	must.Do(report.WriteHTML(file))
	page := string(must.Get(os.ReadFile(file)))
	for part, want := range map[string]int{"<section>": 5, "<figcaption>Overlay": 4, `src="data:image/png`: 4, `src="data:image/svg`: 4, "<script": 0} {
		if got := strings.Count(page, part); got != want {
			t.Errorf("%s comes %d times, want %d", part, got, want)
		}
	}
	if err := report.WriteHTML(filepath.Join(dir, "expected", "a.receipt.html")); err == nil {
		t.Error("a report replaced another file")
	}
}

func TestAReportAndOtherToolsFilesAreNoCases(t *testing.T) {
	dir := t.TempDir()
	must.Do(os.CopyFS(dir, fstest.MapFS{
		"a.json": {Data: []byte(`{"total": 0}`)}, "package.json": {Data: []byte(`{"name": "design"}`)},
		"node_modules/b/c.json": {Data: []byte("{")},
	}))
	must.Do(must.Get(golden.Update(dir)).WriteHTML(filepath.Join(dir, "report.html")))
	if report := must.Get(golden.Check(dir)); len(report.Failures) > 0 {
		t.Errorf("got %v", report.Failures)
	}
	must.Do(os.WriteFile(filepath.Join(dir, "a.json"), []byte(`{"name": "once an order"}`), 0o600))
	if report := must.Get(golden.Check(dir)); len(report.Failures) != 1 {
		t.Errorf("an order that is spoilt gives %v", report.Failures)
	}
}
