package output

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func inFolderWith(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		must.Do(os.WriteFile(name, []byte(content), 0o600))
	}
}

func newRun(names ...string) *Run {
	run := &Run{TemplateNames: names, Guard: &Guard{}}
	for _, name := range names {
		run.Renderer.Templates = append(run.Renderer.Templates, must.Get(templates.Load(name)))
	}
	return run
}

// putAll takes orders with those numbers to a sink.
func putAll(t *testing.T, run *Run, sink Sink, numbers ...string) {
	t.Helper()
	var orders bytes.Buffer
	for _, number := range numbers {
		fmt.Fprintf(&orders, `{"number": %q, "total": 0}`, number)
	}
	run.Guard.Reader = input.Reader{Stdin: &orders}
	for result := range run.Results(t.Context(), sink, 1) {
		must.Do(result.Err)
		must.Do(sink.Put(t.Context(), result))
	}
}

func TestTheGuardNamesWhatWouldBeOverwritten(t *testing.T) {
	inFolderWith(t, map[string]string{
		"order.json": "{}", "store.yaml": "logo: logo.png", "logo.png": "", "shop.ttf": "",
		"a.txt.tmpl": `{{template "foot.txt" .}}`, "foot.txt": "x", "receipt.txt": "",
	})
	guard := &Guard{
		Inputs: []string{"."}, StoreFile: "store.yaml", Fonts: []string{"shop.ttf"},
		Templates: map[string]*render.Template{"a.txt.tmpl": must.Get(templates.Load("a.txt.tmpl"))},
	}
	for path, role := range map[string]string{
		"order.json": "an input", "./store.yaml": "the store file", "logo.png": "the shop's logo", "shop.ttf": "a font",
		"a.txt.tmpl": "the template", "foot.txt": "used by the template",
	} {
		if _, err := guard.Check(path); !errors.Is(err, ErrOverwrite) || !strings.Contains(err.Error(), " is "+role) {
			t.Errorf("%s: got %v, want it named as %s", path, err, role)
		}
	}
	for path, want := range map[string]bool{"receipt.txt": true, "new.txt": false, ".": false} {
		if exists, err := guard.Check(path); exists != want || err != nil {
			t.Errorf("%s: got %v, %v", path, exists, err)
		}
	}
}

func TestAFolderGetsAFileForEachReceipt(t *testing.T) {
	for _, c := range []struct{ templates, name, want string }{
		{"receipt", "", "receipt-7-2.txt receipt-7.txt receipt-a.txt"},
		{"gift email", "", "email-7-2.html email-7.html email-a.html gift-7-2.txt gift-7.txt gift-a.txt"},
		{"receipt", "{{.order.number}}.txt", "7-2.txt 7.txt a.txt"},
	} {
		inFolderWith(t, nil)
		run := newRun(strings.Fields(c.templates)...)
		putAll(t, run, must.Get(run.ToFolder("out", c.name)), "7", "7", "../a")
		if got := strings.Join(must.Get(fs.Glob(os.DirFS("out"), "*")), " "); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestAFileIsReplacedOnlyByAFinishedRun(t *testing.T) {
	for keep, want := range map[Ending]string{Nothing: "before", Whole: "Order 8"} {
		inFolderWith(t, map[string]string{"all.txt": "before"})
		run := newRun("receipt")
		sink := must.Get(run.ToFile(t.Context(), "all.txt", false))
		putAll(t, run, sink, "7", "8")
		must.Get(sink.Finish(keep))
		if got := string(must.Get(os.ReadFile("all.txt"))); !strings.Contains(got, want) || len(must.Get(os.ReadDir("."))) != 1 {
			t.Errorf("with keep %v, a file is left over, or all.txt is %q", keep, got)
		}
	}
}

func TestAPartIsWrittenBesideAWholeFile(t *testing.T) {
	inFolderWith(t, map[string]string{"all.txt": "before"})
	run := newRun("receipt")
	for path, want := range map[string]string{"all.txt": "all.partial.txt", "new.txt": "new.txt"} {
		sink := must.Get(run.ToFile(t.Context(), path, false))
		putAll(t, run, sink, "7")
		if said := must.Get(sink.Finish(Part)); !strings.HasSuffix(said, " "+want) || !bytes.Contains(must.Get(os.ReadFile(want)), []byte("Order 7")) {
			t.Errorf("%s: %s", path, said)
		}
	}
	if got := must.Get(os.ReadFile("all.txt")); string(got) != "before" {
		t.Errorf("all.txt is %q", got)
	}
}

func TestWhatTheRunDoesNotReadIsKeptToo(t *testing.T) {
	for file, role := range map[[2]string]string{
		{"a.json", `[{"line_items": [], "total": "x"}]`}: "an order", {"a.txt", "\ufeff" + `{"order": {"id": 1}}`}: "an order",
		{"a.json", `{"name": "Shop", "nane": 1}`}: "a store file", {"a.yml", "name: ["}: "a store file",
		{"a.xml.tmpl", "x"}: "a template", {"a.html", "<p>{{ order.number }}"}: "a template", {"a.xml", "<receipt>"}: "a template",
		{"a.json", `{"lines": [], "totals": {}, "order": {}}`}: "", {"a.html", "<p>Mug {{sale}}"}: "", {"a.txt", "[ ] Tea"}: "",
	} {
		inFolderWith(t, map[string]string{file[0]: file[1]})
		if _, err := new(Guard).Check(file[0]); (err != nil) != (role != "") || !strings.Contains(fmt.Sprint(err), role) {
			t.Errorf("%q: got %v, want it kept as %q", file, err, role)
		}
	}
}
