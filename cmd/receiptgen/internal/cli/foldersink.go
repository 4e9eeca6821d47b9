package cli

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/internal/pipeline/input"
	"github.com/receiptgen/receiptgen/render"
)

// folderSink writes a file for each receipt.
type folderSink struct {
	*run
	dir  string           // "" for the current folder, where a file is named after its input
	name *render.Template // nil without --name

	// uses counts each name by its hash, which keeps a million of them small.
	uses              map[uint64]uint32
	seed              maphash.Seed
	last              string
	written, replaced int
}

// outputFile is one template's receipt for one order.
type outputFile struct {
	kind, extension string
	content         []byte
}

func newFolderSink(run *run, dir, name string) (sink, error) {
	s := &folderSink{run: run, dir: dir, uses: map[uint64]uint32{}, seed: maphash.MakeSeed()}
	if name == "" {
		return s, nil
	}
	var err error
	if s.name, err = render.Parse(nameFile, name, nil); err != nil {
		return nil, usageError{asNameError(err)}
	}
	return s, nil
}

// nameFile tells the parser that --name is a Go template that writes text.
const nameFile = "--name.txt.tmpl"

func asNameError(err error) error {
	return errors.New(strings.ReplaceAll(err.Error(), nameFile, "--name"))
}

func (s *folderSink) prepare(r *result) error {
	data := r.Data
	r.Warnings = slices.Clone(data.Warnings)
	for i, template := range s.pipeline.Templates {
		p := s.pipeline.With(template)
		receipt, err := p.Render(s.ctx, data)
		if err != nil {
			return err
		}
		r.Warnings = append(r.Warnings, receipt.Warnings[len(data.Warnings):]...)
		if p.Options.Format == pipeline.JSON { // the same for every template
			r.files = []outputFile{{extension: ".json", content: indentJSON(receipt.Output)}}
			break
		}
		r.files = append(r.files, outputFile{templateStem(s.templateNames[i]), p.Format().Extension, receipt.Output})
	}
	return nil
}

func (s *folderSink) put(r *result) error {
	own, err := s.ownStem(r)
	if err != nil {
		r.Err = err
		return nil
	}
	if s.written == 0 {
		if err := os.MkdirAll(cmp.Or(s.dir, "."), 0o777); err != nil {
			return err
		}
	}
	for _, file := range r.files {
		stem := pipeline.FileStem("receipt", r.Data.Order.Number)
		switch isOnly := len(r.files) == 1; {
		case own != "" && isOnly:
			stem = own
		case own != "":
			stem = own + "-" + file.kind
		case !isOnly:
			stem = pipeline.FileStem(file.kind, r.Data.Order.Number)
		}
		if err := s.write(filepath.Join(s.dir, s.unique(stem)+file.extension), file.content); err != nil {
			return err
		}
	}
	return nil
}

// ownStem returns the name that --name or the input gives an order's files, or "".
func (s *folderSink) ownStem(r *result) (string, error) {
	extension := r.files[0].extension
	if s.name != nil {
		var name strings.Builder
		warnings, err := s.name.Render(&name, r.Data, render.Options{})
		if err == nil && len(warnings) > 0 {
			err = errors.New(warnings[0])
		}
		if err != nil {
			return "", asNameError(err)
		}
		return safeFileName(strings.TrimSuffix(strings.TrimSpace(name.String()), extension)), nil
	}
	if base := filepath.Base(r.File); s.dir == "" && r.Alone() && r.File != input.Stdin && filepath.Ext(base) != extension {
		return strings.TrimSuffix(base, filepath.Ext(base)), nil
	}
	return "", nil
}

// safeFileName keeps an order's text from leaving the folder, hiding the file, or upsetting a file system.
func safeFileName(name string) string {
	const longest = 200 // bytes
	name = strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, name)
	return strings.Trim(strings.ToValidUTF8(name[:min(len(name), longest)], ""), ".- ")
}

// unique numbers a name that the run has used. Letter case does not count, as on many file systems.
func (s *folderSink) unique(stem string) string {
	key := func(name string) uint64 { return maphash.String(s.seed, strings.ToLower(name)) }
	name := stem
	for s.uses[key(name)] > 0 {
		s.uses[key(stem)]++
		name = fmt.Sprintf("%s-%d", stem, s.uses[key(stem)])
	}
	s.uses[key(name)] = 1
	return name
}

func (s *folderSink) write(path string, content []byte) error {
	exists, err := s.checkOutput(path)
	if err != nil {
		return err
	}
	if err := atomicfile.Write(path, content); err != nil {
		return err
	}
	if exists {
		s.replaced++
	}
	s.last = path
	s.written++
	return nil
}

func (s *folderSink) finish(bool) (string, error) {
	switch s.written {
	case 0:
		return "", nil
	case 1:
		return "wrote " + s.last + replacing(s.replaced), nil
	}
	if len(s.pipeline.Templates) > 1 {
		return "wrote " + plural(s.written, "file") + " to " + cmp.Or(s.dir, "the current folder") + replacing(s.replaced), nil
	}
	return "wrote them to " + cmp.Or(s.dir, "the current folder") + replacing(s.replaced), nil
}
