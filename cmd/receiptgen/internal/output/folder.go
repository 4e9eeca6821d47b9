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
	"github.com/receiptgen/receiptgen/internal/excerpt"
	"github.com/receiptgen/receiptgen/internal/filename"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// folderSink writes a file for each receipt.
type folderSink struct {
	*Run
	dir  string           // "" for the current folder, where a file is named after its input
	name *render.Template // nil without --name
	// needsRefund says of each template whether it is a credit note after another one.
	needsRefund []bool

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
	data            *receipt.Data // the order's, or for a credit note that of its one refund
	number          string
}

// ToFolder writes a file for each receipt. name is a template for the files' names, or "".
func (run *Run) ToFolder(dir, name string) (Sink, error) {
	s := &folderSink{Run: run, dir: dir, uses: map[uint64]uint32{}, seed: maphash.MakeSeed()}
	for i, template := range run.Renderer.Templates {
		s.needsRefund = append(s.needsRefund, i > 0 && excerpt.NeedsRefund(template))
	}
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
	if format := s.Renderer.Format(); format == render.JSON || format == render.EML { // one file for all the templates
		err := s.renderAlone(ctx, r)
		if format == render.JSON {
			r.output = indentJSON(r.output)
		}
		r.files = []file{{extension: format.Extension(), content: r.output, data: r.Receipt, number: r.Receipt.Order.Number}}
		return err
	}
	r.Warnings = slices.Clone(r.Receipt.Warnings)
	for i := range s.Renderer.Templates {
		if s.needsRefund[i] && !r.Receipt.HasRefund() {
			continue
		}
		one := s.Renderer
		one.Templates = one.Templates[i : i+1]
		if i > 0 && one.Options.Drawer != "" { // once for each sale
			one.Options.Drawer = render.DrawerNever
		}
		for _, data := range one.Split(r.Receipt) {
			var out bytes.Buffer
			warnings, err := one.RenderData(ctx, &out, data)
			if err != nil {
				return err
			}
			r.Warnings = append(r.Warnings, warnings[len(data.Warnings):]...)
			r.files = append(r.files, file{filename.Kind(s.TemplateNames[i]), one.Format().Extension(), out.Bytes(), data, s.numberOf(data)})
		}
	}
	return nil
}

// numberOf returns the number that a file is named by. An e-invoice that is a credit note has its own.
func (s *folderSink) numberOf(data *receipt.Data) string {
	if s.Renderer.Options.EInvoice != "" && excerpt.IsCreditNote(s.Renderer.Templates[0]) {
		return data.Refunds[0].Number
	}
	return data.Order.Number
}

func (s *folderSink) Put(_ context.Context, r *Result) error {
	var paths []string
	for _, file := range r.files {
		stem, err := s.stem(r, file)
		if err != nil {
			r.Err = err
			return nil
		}
		paths = append(paths, filepath.Join(s.dir, s.unique(stem)+file.extension))
	}
	if s.written == 0 {
		if err := os.MkdirAll(cmp.Or(s.dir, "."), 0o777); err != nil {
			return err
		}
	}
	for i, file := range r.files {
		if err := s.write(paths[i], file.content); err != nil {
			return err
		}
	}
	return nil
}

func (s *folderSink) stem(r *Result, f file) (string, error) {
	own, err := s.ownStem(r, f)
	hasOneKind := len(s.Renderer.Templates) == 1 || f.kind == ""
	switch {
	case own != "" && hasOneKind:
		return own, err
	case own != "":
		return own + "-" + f.kind, err
	case f.kind == "" || hasOneKind && s.Renderer.Options.EInvoice == "":
		return filename.Stem("receipt", f.number), err
	}
	return filename.Stem(f.kind, f.number), err
}

// ownStem returns the name that --name or the input gives a file, or "".
func (s *folderSink) ownStem(r *Result, f file) (string, error) {
	if s.name != nil {
		var name strings.Builder
		warnings, err := s.name.Render(&name, f.data, render.Options{})
		if err == nil && len(warnings) > 0 {
			err = errors.New(warnings[0])
		}
		if err != nil {
			return "", asNameError(err)
		}
		return safeFileName(strings.TrimSuffix(strings.TrimSpace(name.String()), f.extension)), nil
	}
	if base := filepath.Base(r.File); s.dir == "" && r.Alone() && r.File != input.Stdin && filepath.Ext(base) != f.extension {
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
