package listing

import (
	"bytes"
	"os"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// A stored PDF may have been edited or cut short, and must then fail without a panic.
func FuzzPDF(f *testing.F) {
	sound := must.Get(os.ReadFile("../../golden/cases/yen/expected/input.receipt.pdf"))
	f.Add(sound)
	f.Add(bytes.Replace(sound, []byte("BT /F"), []byte("BT /F\xbb"), 1))
	f.Fuzz(func(t *testing.T, pdf []byte) {
		_, textErr := PDF(pdf)
		if _, err := PDFPictures(pdf); (err == nil) != (textErr == nil) {
			t.Errorf("its text gives %v, and its pictures %v", textErr, err)
		}
	})
}
