package output

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render"
)

// folderSink writes a file for each receipt.
type folderSink struct {
	*Run
	dir  string           // "" for the current folder, where a file is named after its input
	name *render.Template // nil without --name

	// uses counts each name by its hash, which keeps a million of them small.
	uses              map[uint64]uint32
	seed              maphash.Seed
	last              string
	written, replaced int
}

// file is one template's receipt for one order.
type file struct {
	kind, extension string
	content         []byte
}

// ToFolder writes a file for each receipt. name is a template for the files' names, or "".
func (run *Run) ToFolder(dir, name string) (Sink, error) {
	s := &folderSink{Run: run, dir: dir, uses: map[uint64]uint32{}, seed: maphash.MakeSeed()}
	if name == "" {
		return s, nil
	}
	var err error
	if s.name, err = render.Parse(nameFile, name, nil); err != nil {
		return nil, asNameError(err)
	}
	return s, nil
}

// nameFile tells the parser that --name is a Go template that writes text.
const nameFile = "--name.txt.tmpl"

func asNameError(err error) error {
	return errors.New(strings.ReplaceAll(err.Error(), nameFile, "--name"))
}

func (s *folderSink) Prepare(ctx context.Context, r *Result) error {
	if s.Renderer.Format() == render.JSON { // the same for every template
		err := s.renderAlone(ctx, r)
		r.files = []file{{extension: ".json", content: indentJSON(r.output)}}
		return err
	}
	r.Warnings = slices.Clone(r.Receipt.Warnings)
	for i := range s.Renderer.Templates {
		one := s.Renderer
		one.Templates = one.Templates[i : i+1]
		if i > 0 && one.Options.Drawer != "" { // once for each sale
			one.Options.Drawer = render.DrawerNever
		}
		var out bytes.Buffer
		warnings, err := one.RenderData(ctx, &out, r.Receipt)
		if err != nil {
			return err
		}
		r.Warnings = append(r.Warnings, warnings[len(r.Receipt.Warnings):]...)
		r.files = append(r.files, file{TemplateStem(s.TemplateNames[i]), one.Format().Extension(), out.Bytes()})
	}
	return nil
}

func (s *folderSink) Put(_ context.Context, r *Result) error {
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
		stem := FileStem("receipt", r.Receipt.Order.Number)
		switch isOnly := len(r.files) == 1; {
		case own != "" && isOnly:
			stem = own
		case own != "":
			stem = own + "-" + file.kind
		case !isOnly:
			stem = FileStem(file.kind, r.Receipt.Order.Number)
		}
		if err := s.write(filepath.Join(s.dir, s.unique(stem)+file.extension), file.content); err != nil {
			return err
		}
	}
	return nil
}

// ownStem returns the name that --name or the input gives an order's files, or "".
func (s *folderSink) ownStem(r *Result) (string, error) {
	extension := r.files[0].extension
	if s.name != nil {
		var name strings.Builder
		warnings, err := s.name.Render(&name, r.Receipt, render.Options{})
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
	exists, err := s.Guard.Check(path)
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

func (s *folderSink) Finish(Ending) (string, error) {
	switch s.written {
	case 0:
		return "", nil
	case 1:
		return "wrote " + s.last + replacing(s.replaced), nil
	}
	if len(s.Renderer.Templates) > 1 {
		return "wrote " + plaintext.Plural(s.written, "file") + " to " + cmp.Or(s.dir, "the current folder") + replacing(s.replaced), nil
	}
	return "wrote them to " + cmp.Or(s.dir, "the current folder") + replacing(s.replaced), nil
}
