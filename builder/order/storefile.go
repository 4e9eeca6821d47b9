package order

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// unusedStoreKeys come with a shop's store, and have no bearing on a receipt.
var unusedStoreKeys = []string{
	"default_customer_address", "enable_coupons", "shipping_tax_class", "tax_display_shop",
	"default_customer", "default_customer_is_cashier", "meta_data", "_links",
}

// ParseStore reads a store as JSON or YAML. An unknown key is an error, except
// in a store that WCPOS wrote, since a newer WCPOS may add keys.
func ParseStore(data []byte) (*Store, error) {
	source, guessed, err := plaintext.ReadFile(data)
	if err != nil {
		return nil, err
	}
	root, err := storeNode(source)
	if err != nil {
		return nil, err
	}
	if accent := root.Get("theme").Get("accent"); accent != nil && accent.Kind == jsontree.Null {
		return nil, jsontree.At("theme.accent", errors.New(`is empty; in YAML a colour needs quotes, as in "#1a2b3c"`))
	}
	keys := len(root.Kids)
	root.Kids = slices.DeleteFunc(root.Kids, func(kid jsontree.Node) bool {
		return slices.ContainsFunc(unusedStoreKeys, func(key string) bool { return jsontree.SameKey(kid.Key, key) })
	})
	var b Bundle
	decoder := b.decoder()
	decoder.Strict = keys-len(root.Kids) < keysThatShowWCPOS
	if err := decoder.Decode(root, &b.Store); err != nil {
		return nil, err
	}
	b.Store.normalize()
	if guessed {
		b.Store.Warnings = []string{"store: " + plaintext.Guessed}
	}
	if err := validate(&b.Store); err != nil {
		return nil, err
	}
	return &b.Store, nil
}

// keysThatShowWCPOS is how many of unusedStoreKeys nobody would write by hand.
const keysThatShowWCPOS = 3

func storeNode(source string) (*jsontree.Node, error) {
	start := strings.TrimSpace(source)
	if start == "" {
		return nil, errors.New("the file is empty")
	}
	parse := jsontree.ParseYAML
	if start[0] == '{' || start[0] == '[' {
		parse = jsontree.Parse
	}
	root, err := parse(source)
	if err != nil {
		return nil, err
	}
	root = envelope.Unwrap(root)
	if inner := root.Get("store"); inner != nil && inner.Kind == jsontree.Object {
		return inner, nil
	}
	return root, nil
}

// ReadStore is ParseStore for a file. A logo that names a picture file is read
// in. It and the theme's fonts are looked for from the folder of the store file.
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

func (s *Store) findFiles(dir string) error {
	within := func(name string) string {
		if filepath.IsAbs(name) {
			return name
		}
		return filepath.Join(dir, name)
	}
	for _, font := range s.Theme.fonts() {
		if *font == "" {
			continue
		}
		*font = within(*font)
		if _, err := os.Stat(*font); err != nil {
			return jsontree.At("theme", err)
		}
	}
	if s.Logo == "" || !picture.IsFileName(s.Logo) {
		return nil
	}
	file := within(s.Logo)
	uri, err := picture.ReadDataURI(os.DirFS(filepath.Dir(file)), filepath.Base(file))
	s.Logo = uri
	return jsontree.At("logo", err)
}
