package output

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render"
)

// Guard keeps outputs away from the files that a run reads, and from any other order, store file or template.
type Guard struct {
	Reader    input.Reader
	Inputs    []string
	StoreFile string
	Fonts     []string
	// Templates are those that were read from files, by path.
	Templates map[string]*render.Template

	// sources are those files by their size. They are listed only once an output is found to exist.
	sources map[int64][]source
}

// source is a file that no output may overwrite.
type source struct {
	fs.FileInfo
	role string
}

// ErrOverwrite is wrapped by the error for an output that is refused.
var ErrOverwrite = errors.New("would be overwritten")

// Check refuses a path that must not be written, and reports whether it exists.
func (g *Guard) Check(path string) (exists bool, err error) {
	info, statErr := os.Stat(path)
	if statErr != nil || !info.Mode().IsRegular() {
		return false, nil
	}
	if role := cmp.Or(g.roleOf(info), g.templateRoleOf(path), roleByContent(path)); role != "" {
		return true, fmt.Errorf("%s is %s, and %w", path, role, ErrOverwrite)
	}
	return true, nil
}

func (g *Guard) roleOf(file fs.FileInfo) string {
	if g.sources == nil {
		g.listSources()
	}
	for _, source := range g.sources[file.Size()] {
		if os.SameFile(source.FileInfo, file) {
			return source.role
		}
	}
	return ""
}

func (g *Guard) listSources() {
	g.sources = map[int64][]source{}
	for _, path := range g.Inputs {
		files, _ := g.Reader.Files(path) // reading reports it
		g.note("an input", files...)
	}
	if stdin, ok := g.Reader.Stdin.(*os.File); ok {
		if info, err := stdin.Stat(); err == nil {
			g.sources[info.Size()] = append(g.sources[info.Size()], source{info, "the file on standard input"})
		}
	}
	g.note("the store file", g.StoreFile)
	named := input.NamedByStore(g.StoreFile)
	g.note("the shop's logo", named.Logo)
	g.note("a file of the shop's rules", named.Rules...)
	g.note("a font", g.Fonts...)
	g.note("the template", slices.Collect(maps.Keys(g.Templates))...)
}

func (g *Guard) note(role string, paths ...string) {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			g.sources[info.Size()] = append(g.sources[info.Size()], source{info, role})
		}
	}
}

func (g *Guard) templateRoleOf(path string) string {
	for name, template := range g.Templates {
		below, err := filepath.Rel(resolved(filepath.Dir(name)), resolved(path))
		if err == nil && template.Reads(filepath.ToSlash(below)) {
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

// roleByContent tells what someone has written or fetched from an earlier receipt, which may be replaced.
func roleByContent(path string) string {
	extension := strings.ToLower(filepath.Ext(path))
	kind := orderfile.Sniff(path)
	switch {
	case kind == orderfile.Orders:
		return "an order"
	case kind == orderfile.ReceiptData:
		return ""
	case extension == ".yaml" || extension == ".yml" || (kind == orderfile.OtherJSON && isStore(path)):
		return "a store file"
	case extension == ".tmpl" || isMustache(path, extension):
		return "a template"
	}
	return ""
}

func isStore(path string) bool {
	data, _ := os.ReadFile(path) // what cannot be read is no store
	root, _ := jsontree.Read(data)
	if root == nil {
		return false
	}
	root = envelope.Unwrap(root)
	root = cmp.Or(root.Get("store"), root)
	return slices.ContainsFunc(root.Kids, func(member jsontree.Node) bool { return jsontree.Knows[order.Store](member.Key) })
}

var mustacheTag = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`<receipt[\s>]|\{\{[{&#^>]?\s*(order|store|lines|totals|statement|customer|i18n)\b`)
})

func isMustache(path, extension string) bool {
	if !slices.Contains([]string{".xml", ".html", ".htm"}, extension) {
		return false
	}
	source, _ := os.ReadFile(path) // what cannot be read is no template
	text, _ := plaintext.ReadMarkup(source)
	return len(source) <= limit.TemplateBytes && mustacheTag().MatchString(text)
}
