// Package golden checks that orders still render as they did when someone last
// looked at the result. receiptgen's own cases are in the cases folder.
//
// Every folder that holds order files is a case. Its results are kept in its
// expected folder, and docs/golden-files.md describes the rest of the layout.
package golden

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/templates"
)

// Report is the outcome of a run.
type Report struct {
	Files    int       // how many results were made
	Updated  []string  // the files that Update wrote or removed
	Failures []Failure // empty where all is well

	versions map[string]versions // of each file that failed
}

// Failure is a file that is not as expected, or an input that failed.
type Failure struct {
	Path    string
	Problem string // with a diff, where there is one
}

// Check compares each case under dir with its expected files. A file that no
// case makes any more is a failure too.
func Check(dir string) (*Report, error) { return run(dir, false) }

// Update rewrites the expected files under dir, and removes stale ones. It
// leaves a folder without orders alone, and any file that it cannot have made.
func Update(dir string) (*Report, error) { return run(dir, true) }

type runner struct {
	Report
	update bool
}

func run(dir string, update bool) (*Report, error) {
	r := &runner{Report: Report{versions: map[string]versions{}}, update: update}
	if err := r.walk(dir, setup{}); err != nil {
		return nil, err
	}
	if r.Files == 0 && len(r.Failures) == 0 && len(r.Updated) == 0 {
		return nil, fmt.Errorf("%s: no cases; put order files (.json) in it, or in folders below it", dir)
	}
	return &r.Report, nil
}

func (r *runner) fail(path, format string, args ...any) {
	r.Failures = append(r.Failures, Failure{Path: path, Problem: fmt.Sprintf(format, args...)})
}

func (r *runner) walk(dir string, inherited setup) error {
	folder, err := readFolder(dir, inherited)
	if err != nil {
		return err
	}
	results, rendered := map[string][]byte{}, true
	for _, input := range folder.orders {
		if err := folder.render(input, results); err != nil {
			r.fail(input, "%v", err)
			rendered = false
		}
	}
	expected := filepath.Join(dir, expectedDir)
	for _, name := range slices.Sorted(maps.Keys(results)) {
		r.Files++
		r.compare(filepath.Join(expected, name), results[name])
	}
	if rendered && len(results) > 0 { // after a failed input, its files only look stale; without orders, they are not ours
		r.findStale(expected, results)
	}
	for _, below := range folder.folders {
		if err := r.walk(below, folder.setup); err != nil {
			return err
		}
	}
	return nil
}

func (r *runner) compare(path string, got []byte) {
	want, err := os.ReadFile(path)
	problem := "is missing; make it with --update (in Go, golden.Update)"
	if err == nil {
		problem = difference(path, want, got)
	}
	gainsFields := r.update && filepath.Ext(path) == ".json" && textDifference(want, got) != ""
	switch {
	case problem == "" && !gainsFields:
	case r.update && err == nil && filepath.Ext(path) == ".json" && isForeignJSON(want):
		r.fail(path, "is not receipt data, so it is not overwritten; move it away")
	case r.update:
		r.noteUpdate(path, cmp.Or(os.MkdirAll(filepath.Dir(path), 0o777), atomicfile.Write(path, got)))
	default:
		r.fail(path, "%s", problem)
		r.versions[path] = versions{want, got}
	}
}

func (r *runner) noteUpdate(path string, err error) {
	if err != nil {
		r.fail(path, "%v", err)
		return
	}
	r.Updated = append(r.Updated, path)
}

func (r *runner) findStale(expected string, results map[string][]byte) {
	entries, _ := os.ReadDir(expected) // a folder without results has none
	for _, entry := range entries {
		path := filepath.Join(expected, entry.Name())
		switch _, made := results[entry.Name()]; {
		case made || !entry.Type().IsRegular() || !isResult(path):
		case r.update:
			r.noteUpdate(path, os.Remove(path))
		default:
			r.fail(path, "is stale: no order and template make it; remove it with --update (in Go, golden.Update)")
		}
	}
}

// resultEnding matches what follows an order's name in a result's: the template's name, and the format.
var resultEnding = sync.OnceValue(func() *regexp.Regexp {
	names := []string{"xml", "html", "txt"}
	for _, builtin := range templates.List() {
		names = append(names, builtin.Name)
	}
	return regexp.MustCompile(`^[^.].*\.(` + strings.Join(names, "|") + `)\.(txt|html|pdf|png|(escpos|star|epos)\.txt)$`)
})

// isResult reports whether a run could have made a file.
func isResult(path string) bool {
	if filepath.Ext(path) != ".json" {
		return resultEnding().MatchString(filepath.Base(path))
	}
	content, _ := os.ReadFile(path) // what cannot be read is left alone
	tree, err := jsontree.Read(content)
	return err == nil && envelope.IsReceiptData(tree)
}

// isForeignJSON reports whether a file is well-formed JSON of some other kind than receipt data.
func isForeignJSON(content []byte) bool {
	tree, err := jsontree.Read(content)
	return err == nil && !tree.IsEmpty() && !envelope.IsReceiptData(tree)
}
