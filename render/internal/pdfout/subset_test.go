package pdfout

import (
	"bytes"
	"compress/zlib"
	"io"
	"os"
	"testing"

	"github.com/receiptgen/receiptgen/render/internal/fonts"
)

func unpack(t *testing.T, packed []byte) []byte {
	t.Helper()
	reader, err := zlib.NewReader(bytes.NewReader(packed[4:]))
	if err != nil {
		t.Fatal(err)
	}
	font, err := io.ReadAll(reader)
	if err != nil {
		t.Fatal(err)
	}
	return append(font, packed[:4]...)
}

func TestPrecutSubsetsAreCurrent(t *testing.T) {
	const signs, letters, boxes = 2, 3, '☐' / fonts.BlockSize // the two blocks of Latin-1, and the tick boxes
	for _, face := range []*fonts.Face{fonts.Embedded(false, false), fonts.Embedded(false, true), fonts.Embedded(true, false), fonts.Embedded(true, true)} {
		for _, block := range []int{commonBlock, signs, letters, boxes} {
			key := subsetKey{face, block}
			fresh, err := key.cut()
			if err != nil {
				t.Fatal(err)
			}
			if stored, err := os.ReadFile(key.precutFile()); err == nil && bytes.Equal(unpack(t, stored), unpack(t, fresh)) {
				continue
			}
			if os.Getenv("UPDATE_GOLDEN") == "" {
				t.Errorf("%s is out of date; run make golden", key.precutFile())
			} else if err := os.WriteFile(key.precutFile(), fresh, 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestNumbersAreWrittenShort(t *testing.T) {
	for number, want := range map[float64]string{0: "0", 1.5: "1.50", -0.004: "0", -12.345: "-12.35", 0.07: "0.07", 99.999: "100"} {
		if got := string(appendNumber(nil, number, 2)); got != want {
			t.Errorf("appendNumber(%v) = %s, want %s", number, got, want)
		}
	}
}
