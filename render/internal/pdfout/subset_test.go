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
	blocks := map[*fonts.Face][]int{fonts.Sans.Cut(false, true).Face: {commonBlock}}
	for _, isBold := range []bool{false, true} {
		blocks[fonts.Embedded(false, isBold)] = []int{commonBlock, signs, letters, boxes}
		blocks[fonts.Embedded(true, isBold)] = []int{commonBlock, signs, letters, boxes}
		blocks[fonts.Sans.Cut(isBold, false).Face] = []int{commonBlock, signs, letters, '\u202f' / fonts.BlockSize}
		blocks[fonts.Serif.Cut(isBold, false).Face] = []int{commonBlock}
		blocks[fonts.Mono.Cut(isBold, false).Face] = []int{commonBlock}
	}
	for face := range blocks {
		for _, block := range blocks[face] {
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
