package order

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/svg"
)

// unusedStoreKeys come with a shop's store, and have no bearing on a receipt.
var unusedStoreKeys = []string{
	"default_customer_address", "enable_coupons", "shipping_tax_class", "tax_display_shop",
	"default_customer", "default_customer_is_cashier", "meta_data", "_links", "$schema",
}

// ParseStore reads a store as JSON or YAML. An unknown key is an error, except
// in a store that WCPOS wrote, since a newer WCPOS may add keys.
func ParseStore(data []byte) (*Store, error) {
	source, guess, err := plaintext.ReadFile(data)
	if err != nil {
		return nil, err
	}
	root, doubts, err := storeNode(source)
	if err != nil {
		return nil, guess.Explain(err)
	}
	if accent := root.Get("theme").Get("accent"); accent != nil && accent.Kind == jsontree.Null {
		return nil, jsontree.At("theme.accent", errors.New(`is empty; in YAML a colour needs quotes, as in "#1a2b3c"`))
	}
	doubts = append(doubts, root.Repeats()...)
	keys := len(root.Kids)
	root.Kids = slices.DeleteFunc(root.Kids, func(kid jsontree.Node) bool {
		return slices.ContainsFunc(unusedStoreKeys, func(key string) bool { return jsontree.SameKey(kid.Key, key) })
	})
	var b Bundle
	decoder := jsontree.Decoder{Custom: b.decodeStoreType, Strict: keys-len(root.Kids) < keysThatShowWCPOS}
	if err := decoder.Decode(root, &b.Store); err != nil {
		return nil, withCure(err, root)
	}
	doubts = append(doubts, b.Store.doubts()...)
	doubts = append(doubts, guess.Warnings()...)
	for _, doubt := range doubts {
		b.Store.Warnings = append(b.Store.Warnings, "store: "+doubt)
	}
	b.Store.normalize()
	if err := validate(&b.Store); err != nil {
		return nil, err
	}
	return &b.Store, nil
}

// keysThatShowWCPOS is how many of unusedStoreKeys nobody would write by hand.
const keysThatShowWCPOS = 3

func storeNode(source string) (root *jsontree.Node, doubts []string, err error) {
	root, doubts, err = jsontree.ParseSettings(source)
	if err != nil {
		return nil, nil, err
	}
	root = envelope.Unwrap(root)
	if inner := root.Get("store"); inner != nil && inner.Kind == jsontree.Object {
		return inner, doubts, nil
	}
	return root, doubts, nil
}

// ReadStore is ParseStore for a file. A logo that names a picture file is read
// in, and so are files of rules. They, the theme's fonts and the products' pictures are looked for from
// the folder of the store file.
func ReadStore(path string) (*Store, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	store, err := ParseStore(data)
	if err == nil {
		err = store.findFiles(filepath.Dir(path))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return store, nil
}

func (s *Store) findFiles(dir string) (err error) {
	for i, font := range s.Theme.fonts() {
		if *font == "" {
			continue
		}
		if *font, err = findFont(dir, *font); err != nil {
			return jsontree.At("theme."+[]string{"font", "font_bold", "font_italic"}[i], err)
		}
	}
	if s.Pictures != "" {
		if s.Pictures, err = pathFrom(dir, s.Pictures); err != nil {
			return jsontree.At("pictures", err)
		}
	}
	if err := s.readRuleFiles(dir); err != nil {
		return err
	}
	if err := s.readPicture("logo", &s.Logo, dir, picture.ReadDataURI); err != nil {
		return err
	}
	if picture.IsAddress(s.Theme.Letterhead) {
		return jsontree.At("theme.letterhead", errors.New("is on the web, and nothing is fetched; save it beside the store file, and name that file"))
	}
	return s.readPicture("theme.letterhead", &s.Theme.Letterhead, dir, picture.ReadPage)
}

// readPicture puts a file's content in the place of its name. An SVG that cannot
// be drawn truly is left out with a warning, so that receipts still print.
func (s *Store) readPicture(key string, value *string, dir string, read func(fs.FS, string) (string, error)) error {
	if *value == "" || !picture.IsFileName(*value) {
		return nil
	}
	file, err := pathFrom(dir, *value)
	if err == nil {
		*value, err = read(os.DirFS(filepath.Dir(file)), filepath.Base(file))
	}
	if _, isUndrawable := errors.AsType[svg.Unsupported](err); isUndrawable {
		s.Warnings = append(s.Warnings, fmt.Sprintf("store: %s is left out: %v", key, err))
		return nil
	}
	return jsontree.At(key, err)
}

func findFont(dir, name string) (string, error) {
	file, err := pathFrom(dir, name)
	if err != nil {
		return "", err
	}
	if _, err = os.Stat(file); err != nil && filepath.Ext(name) == "" {
		return "", fmt.Errorf("%.60q is no file; put the font's file beside the store file, and name that, such as %.60s.ttf", name, name)
	}
	return file, err
}

func pathFrom(dir, name string) (string, error) {
	if strings.ContainsFunc(name, unicode.IsControl) {
		return "", fmt.Errorf(`%.80q has a backslash that double quotes have changed; write the path with / in place of \`, name)
	}
	if filepath.IsAbs(name) {
		return name, nil
	}
	return filepath.Join(dir, name), nil
}
