package golden

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

const (
	expectedDir   = "expected"
	templatesDir  = "templates"
	settingsFile  = "golden.yaml"
	formatVersion = 1
)

// settings is golden.yaml.
type settings struct {
	Version   int               `json:"version"`
	Templates []string          `json:"templates"` // built-in names, or paths from the folder
	Formats   []render.Format   `json:"formats"`
	Paper     string            `json:"paper"`
	Columns   int               `json:"columns"`
	Profile   string            `json:"profile"`
	Engine    render.Engine     `json:"engine"`
	EInvoice  []render.EInvoice `json:"einvoice"`
}

// setup is what a folder passes on to the folders below it.
type setup struct {
	settings
	store *order.Store
}

type folder struct {
	setup
	orders, folders []string
}

func readFolder(dir string, inherited setup) (*folder, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	f := &folder{setup: inherited}
	for _, entry := range entries {
		switch name, path := entry.Name(), filepath.Join(dir, entry.Name()); {
		case strings.HasPrefix(name, ".") || name == expectedDir || name == "node_modules":
		case entry.IsDir():
			f.folders = append(f.folders, path)
		case slices.Contains([]string{"store.json", "store.yaml", "store.yml"}, name):
			if f.store, err = order.ReadStore(path); err != nil {
				return nil, err
			}
		case orderfile.Is(name) && !isAnotherToolsFile(path):
			f.orders = append(f.orders, path)
		}
	}
	if found := append(templateFiles(dir), templateFiles(filepath.Join(dir, templatesDir))...); len(found) > 0 {
		f.Templates = found
	}
	if err := f.readSettings(dir); err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Join(dir, settingsFile), err)
	}
	return f, nil
}

// isAnotherToolsFile is true of such as package.json. One that has results was an order once, and must fail.
func isAnotherToolsFile(path string) bool {
	stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	results, _ := fs.Glob(os.DirFS(filepath.Join(filepath.Dir(path), expectedDir)), stem+".*")
	return len(results) == 0 && orderfile.Sniff(path) == orderfile.OtherJSON
}

func isReport(path string) bool {
	content, _ := os.ReadFile(path) // loading it as a template reports that
	return bytes.HasPrefix(bytes.ReplaceAll(content, []byte("\r"), nil), []byte(reportMark))
}

// templateFiles passes over partials, whose names start with an underscore.
func templateFiles(dir string) (paths []string) {
	entries, _ := os.ReadDir(dir) // there need be no such folder
	for _, entry := range entries {
		name := entry.Name()
		isTemplate := slices.ContainsFunc([]string{".xml", ".html", ".xml.tmpl", ".html.tmpl", ".txt.tmpl"}, func(suffix string) bool { return strings.HasSuffix(name, suffix) })
		if isTemplate && !entry.IsDir() && name[0] != '_' && name[0] != '.' && !isReport(filepath.Join(dir, name)) {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	return paths
}

func (f *folder) readSettings(dir string) error {
	data, err := os.ReadFile(filepath.Join(dir, settingsFile))
	if os.IsNotExist(err) {
		return nil
	} else if err != nil {
		return err
	}
	text, _, err := plaintext.ReadFile(data)
	if err != nil {
		return err
	}
	tree, _, err := jsontree.ParseYAML(text)
	if err != nil {
		return err
	}
	if err := (jsontree.Decoder{Strict: true}).Decode(tree, &f.settings); err != nil {
		return err
	}
	if f.Version > formatVersion {
		return fmt.Errorf("version %d needs a newer receiptgen; this one reads version %d", f.Version, formatVersion)
	}
	for i, name := range f.Templates {
		if !tree.Get("templates").IsEmpty() && templates.IsFile(name) && !filepath.IsAbs(name) {
			f.Templates[i] = filepath.Join(dir, name)
		}
	}
	return nil
}
