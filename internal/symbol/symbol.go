// Package symbol encodes barcodes and QR codes as black and white modules.
package symbol

import (
	"errors"
	"fmt"
	"image"
	"iter"
	"strings"

	"github.com/boombuler/barcode"
	"github.com/boombuler/barcode/codabar"
	"github.com/boombuler/barcode/code128"
	"github.com/boombuler/barcode/code39"
	"github.com/boombuler/barcode/code93"
	"github.com/boombuler/barcode/ean"
	"github.com/boombuler/barcode/qr"
	"github.com/boombuler/barcode/twooffive"

	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// QR is the one type with rows.
const QR = "qr"

// A scanner needs this much white around a symbol, in modules.
const (
	BarQuietZone = 10
	QRQuietZone  = 4
)

// Types are the names that markup may use.
var Types = []string{"code128", "code39", "code93", "ean13", "ean8", "upca", "upce", "codabar", "itf", QR, "qrcode"}

// Symbol is an encoded value.
type Symbol struct {
	Type          string
	Value         string // with its check digit, or its start and stop letters
	Width, Height int    // in modules; Height is 1 for a barcode
	dark          []bool
}

// Encode returns the symbol for a value, or says what the type can hold.
func Encode(kind, value string) (*Symbol, error) {
	s := &Symbol{Type: kind, Value: value}
	if holds, err := s.encode(); err != nil {
		return nil, fmt.Errorf("%.40q cannot be a %s code, which holds %s", value, kind, holds)
	}
	return s, nil
}

var errUnfit = errors.New("unfit")

func (s *Symbol) encode() (holds string, err error) {
	const longest = 80
	if s.Type != QR && (!plaintext.IsASCII(s.Value) || len(s.Value) > longest) {
		return "at most 80 ASCII characters", errUnfit
	}
	switch s.Type {
	case QR:
		return "about 2,300 bytes", s.adopt(qr.Encode(s.Value, qr.M, qr.Auto))
	case "code39":
		return "capitals, digits, spaces and - . $ / + %", s.adopt(code39.Encode(s.Value, false, false))
	case "code93":
		return "ASCII", s.adopt(code93.Encode(s.Value, true, true))
	case "ean13":
		return "12 digits, or 13 with the right check digit", s.encodeEAN("", 12)
	case "ean8":
		return "7 digits, or 8 with the right check digit", s.encodeEAN("", 7)
	case "upca":
		return "11 digits, or 12 with the right check digit", s.encodeEAN("0", 11)
	case "upce":
		return "6 digits, or 8 with a leading 0 and the right check digit", s.encodeUPCE()
	case "itf":
		return "an even number of digits", s.adopt(twooffive.Encode(s.Value, true))
	case "codabar":
		if s.Value = strings.ToUpper(s.Value); !strings.ContainsAny(s.Value, "ABCD") {
			s.Value = "A" + s.Value + "A"
		}
		return "digits and - $ : / . +", s.adopt(codabar.Encode(s.Value))
	}
	return "ASCII", s.adopt(code128.Encode(s.Value))
}

func (s *Symbol) encodeEAN(prefix string, digits int) error {
	if !isDigits(s.Value) || len(s.Value) != digits && len(s.Value) != digits+1 {
		return errUnfit
	}
	code, err := ean.Encode(prefix + s.Value)
	if err == nil {
		s.Value = strings.TrimPrefix(code.Content(), prefix)
	}
	return s.adopt(code, err)
}

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

func (s *Symbol) adopt(code barcode.Barcode, err error) error {
	if err != nil {
		return err
	}
	s.Width = code.Bounds().Dx()
	s.Height = code.Bounds().Dy()
	s.dark = make([]bool, s.Width*s.Height)
	for i := range s.dark {
		red, _, _, _ := code.At(i%s.Width, i/s.Width).RGBA()
		s.dark[i] = red == 0
	}
	return nil
}

// Bars yields each unbroken run of dark modules.
func (s *Symbol) Bars() iter.Seq[image.Rectangle] {
	return func(yield func(image.Rectangle) bool) {
		for y := range s.Height {
			row := s.dark[y*s.Width:][:s.Width]
			for x := 0; x < len(row); x++ {
				start := x
				for x < len(row) && row[x] {
					x++
				}
				if x > start && !yield(image.Rect(start, y, x, y+1)) {
					return
				}
			}
		}
	}
}
