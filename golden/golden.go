// Package golden checks that orders still render as they did when someone last
// looked at the result. receiptgen's own cases are in the cases folder.
//
// Every folder that holds order files is a case. Its results are kept in its
// expected folder, and docs/templates.md describes the rest of the layout.
package golden

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/pipeline/listing"
)

// Report is the outcome of a run.
type Report struct {
	Files    int       // how many results were made
	Updated  []string  // the files that Update wrote or removed
	Failures []Failure // empty where all is well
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
// changes nothing else.
func Update(dir string) (*Report, error) { return run(dir, true) }

type runner struct {
	Report
	update bool
}

func run(dir string, update bool) (*Report, error) {
	r := &runner{update: update}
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
	if rendered {
		r.findStale(expected, results) // after a failed input, its files only look stale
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
	problem := "is missing; make it with --update"
	if err == nil {
		problem = difference(path, want, got)
	}
	switch {
	case problem == "":
	case !r.update:
		r.fail(path, "%s", problem)
	default:
		r.noteUpdate(path, cmp.Or(os.MkdirAll(filepath.Dir(path), 0o777), atomicfile.Write(path, got)))
	}
}

func (r *runner) noteUpdate(path string, err error) {
	if err != nil {
		r.fail(path, "%v", err)
		return
	}
	r.Updated = append(r.Updated, path)
}

func difference(path string, want, got []byte) string {
	if bytes.Equal(want, got) {
		return ""
	}
	if filepath.Ext(path) == ".png" {
		return "differs"
	}
	if filepath.Ext(path) == ".pdf" {
		wantText, wantErr := listing.PDF(want)
		gotText, gotErr := listing.PDF(got)
		if err := cmp.Or(wantErr, gotErr); err != nil {
			return "differs, and " + err.Error()
		}
		want, got = []byte(wantText), []byte(gotText)
	}
	lineFeeds := func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")) } // Git may convert them
	if changes := diff.Diff("expected", lineFeeds(want), "now", lineFeeds(got)); len(changes) > 0 {
		_, unified, _ := bytes.Cut(changes, []byte("\n"))
		return "differs:\n" + string(bytes.TrimSpace(unified))
	}
	return ""
}

func (r *runner) findStale(expected string, results map[string][]byte) {
	entries, _ := os.ReadDir(expected) // a folder without results has none
	for _, entry := range entries {
		path := filepath.Join(expected, entry.Name())
		switch _, made := results[entry.Name()]; {
		case made || strings.HasPrefix(entry.Name(), "."):
		case r.update:
			r.noteUpdate(path, os.Remove(path))
		default:
			r.fail(path, "is stale: no order and template make it; remove it with --update")
		}
	}
}
