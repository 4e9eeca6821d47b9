package input

import (
	"os"
	"path/filepath"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/rule"
)

// StoreFiles are the paths of files that a store file names.
type StoreFiles struct {
	Logo  string
	Rules []string
}

// NamedByStore returns them. A store file that cannot be read names none.
func NamedByStore(storeFile string) (files StoreFiles) {
	data, _ := os.ReadFile(storeFile)
	store, err := order.ParseStore(data)
	if err != nil {
		return files
	}
	beside := func(name string) string {
		if filepath.IsAbs(name) {
			return name
		}
		return filepath.Join(filepath.Dir(storeFile), name)
	}
	files.Logo = beside(store.Logo)
	for _, name := range rule.Files(store.Plugins) {
		files.Rules = append(files.Rules, beside(name))
	}
	return files
}
