package server

import (
	"bytes"
	"crypto/subtle"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"strings"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/render/printer"
)

// Destination is where the spool's receipts go: a printer, or else a folder.
type Destination struct {
	Printer *printer.Printer
	// Secret ends the address of a printer that fetches its own jobs.
	Secret string
	Folder string
}

// handlerAt returns the handler of a printer that fetches its own jobs, where path is its address.
func (d *Destination) handlerAt(path string) http.Handler {
	if d.Secret == "" || subtle.ConstantTimeCompare([]byte(strings.TrimSuffix(path, "/")), []byte("/cloudprnt/"+d.Secret)) != 1 {
		return nil
	}
	return d.Printer.Handler()
}

// saveNew overwrites no earlier receipt, and does not save the same one twice.
func saveNew(stem, extension string, content []byte) error {
	for n, path := 2, stem+extension; ; n, path = n+1, fmt.Sprintf("%s-%d%s", stem, n, extension) {
		existing, err := os.ReadFile(path)
		if errors.Is(err, fs.ErrNotExist) {
			return atomicfile.WriteDurably(path, content)
		}
		if err != nil || bytes.Equal(existing, content) {
			return err
		}
	}
}
