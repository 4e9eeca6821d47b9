package cli

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/internal/pipeline/input"
	"github.com/receiptgen/receiptgen/templates"
)

// run is one use of the main command, with all that it reads.
type run struct {
	ctx           context.Context
	pipeline      *pipeline.Pipeline
	reader        input.Reader
	inputs        []string
	templateNames []string
	storeFile     string

	// sources are the files that the run reads, by their size. They are
	// listed only once an output is found to exist.
	sources map[int64][]source
}

// source is a file that no output may overwrite.
type source struct {
	fs.FileInfo
	role string
}

// checkOutput returns an error where path is a file that the run reads, and reports whether it exists.
func (r *run) checkOutput(path string) (exists bool, err error) {
	info, statErr := os.Stat(path)
	if statErr != nil || !info.Mode().IsRegular() {
		return false, nil
	}
	if role := cmp.Or(r.roleOf(info), r.templateRoleOf(path)); role != "" {
		return true, usagef("%s is %s, and would be overwritten", path, role)
	}
	return true, nil
}

func (r *run) roleOf(file fs.FileInfo) string {
	if r.sources == nil {
		r.listSources()
	}
	for _, source := range r.sources[file.Size()] {
		if os.SameFile(source.FileInfo, file) {
			return source.role
		}
	}
	return ""
}

func (r *run) listSources() {
	r.sources = map[int64][]source{}
	note := func(role string, paths ...string) {
		for _, path := range paths {
			if info, err := os.Stat(path); err == nil {
				r.sources[info.Size()] = append(r.sources[info.Size()], source{info, role})
			}
		}
	}
	for _, path := range r.inputs {
		files, _ := r.reader.Files(path) // reading reports it
		note("an input", files...)
	}
	if stdin, ok := r.reader.Stdin.(*os.File); ok {
		if info, err := stdin.Stat(); err == nil {
			r.sources[info.Size()] = append(r.sources[info.Size()], source{info, "the file on standard input"})
		}
	}
	theme := r.pipeline.Store.Theme
	note("the store file", r.storeFile)
	note("the shop's logo", logoFile(r.storeFile))
	note("a font", theme.Font, theme.FontBold, theme.FontItalic)
	note("a font", r.pipeline.Options.Fonts...)
	note("the template", slices.DeleteFunc(slices.Clone(r.templateNames), func(name string) bool { return !templates.IsFile(name) })...)
}

// logoFile returns the file that a store file names as its logo, if any.
func logoFile(storeFile string) string {
	data, _ := os.ReadFile(storeFile) // without one, there is no logo
	store, err := order.ParseStore(data)
	if err != nil {
		return ""
	}
	if filepath.IsAbs(store.Logo) {
		return store.Logo
	}
	return filepath.Join(filepath.Dir(storeFile), store.Logo)
}

func (r *run) templateRoleOf(path string) string {
	for i, name := range r.templateNames {
		below, err := filepath.Rel(resolved(filepath.Dir(name)), resolved(path))
		if templates.IsFile(name) && err == nil && r.pipeline.Templates[i].Reads(filepath.ToSlash(below)) {
			return "used by the template"
		}
	}
	return ""
}

// resolved returns an existing path as an absolute one without links.
func resolved(path string) string {
	path, _ = filepath.Abs(path)          // a failure leaves it empty,
	path, _ = filepath.EvalSymlinks(path) // and then it matches nothing
	return path
}
