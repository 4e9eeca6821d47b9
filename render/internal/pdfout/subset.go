package pdfout

import (
	"bytes"
	"cmp"
	"compress/zlib"
	"embed"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/jung-kurt/gofpdf"

	"github.com/receiptgen/receiptgen/render/internal/fonts"
)

// gofpdf's own Unicode fonts are parsed and cut anew for every document. So
// each face is cut, once, into small single-byte fonts: one for what most
// receipts need, and one for each other block of code points.

// commonExtras follow printable ASCII in the first subset.
var commonExtras = []rune("€£¥×–—‘’“”·…•°")

const (
	commonBlock = 0
	firstCode   = ' '
	afterASCII  = 0x80
)

// locate returns the subset that holds a character, and its code there.
func locate(r rune) (block int, code byte) {
	if r < afterASCII {
		return commonBlock, byte(r)
	}
	if i := slices.Index(commonExtras, r); i >= 0 {
		return commonBlock, byte(afterASCII + i)
	}
	// Above ASCII, since readers give code 32 a meaning of its own.
	return int(r / fonts.BlockSize), byte(afterASCII + r%fonts.BlockSize)
}

type subsetKey struct {
	face  *fonts.Face
	block int
}

// subset is a font as gofpdf takes it.
type subset struct {
	family     string
	definition []byte
	compressed []byte
}

var subsets sync.Map // subsetKey to func() (*subset, error)

func subsetFor(key subsetKey) (*subset, error) {
	cut, ok := subsets.Load(key)
	if !ok {
		cut, _ = subsets.LoadOrStore(key, sync.OnceValues(key.load))
	}
	return cut.(func() (*subset, error))()
}

func (key subsetKey) characters() (characters []rune) {
	first, count := rune(key.block*fonts.BlockSize), rune(fonts.BlockSize)
	if key.block == commonBlock {
		first, count, characters = firstCode, afterASCII-firstCode, slices.Clone(commonExtras)
	}
	for r := first; r < first+count; r++ {
		characters = append(characters, r)
	}
	return slices.DeleteFunc(characters, func(r rune) bool {
		_, has := key.face.Advance(r)
		block, _ := locate(r)
		return !has || block != key.block
	})
}

// definition is gofpdf's font description.
type definition struct {
	Tp, Name, Diff, File string
	Desc                 gofpdf.FontDescType
	Cw                   []int
	OriginalSize         int
}

// Cutting takes longer than all else in a run, so the subsets for Western
// European text are cut in advance, by `make golden`.
//
//go:embed precut
var precut embed.FS

func (key subsetKey) name() string {
	return fmt.Sprintf("RGA%c%c%c+%s", 'A'+key.block/676, 'A'+key.block/26%26, 'A'+key.block%26, key.face.Name)
}

func (key subsetKey) precutFile() string {
	return fmt.Sprintf("precut/%s-%d.z", key.face.Name, key.block)
}

// cut returns the font, compressed, after four bytes with its full length.
func (key subsetKey) cut() ([]byte, error) {
	font := gofpdf.UTF8CutFont(withoutNames(key.face.TTF), string(key.characters()))
	packed := bytes.NewBuffer(binary.BigEndian.AppendUint32(nil, uint32(len(font))))
	compressor := zlib.NewWriter(packed)
	_, err := compressor.Write(font)
	err = cmp.Or(err, compressor.Close())
	return packed.Bytes(), err
}

func (key subsetKey) load() (*subset, error) {
	packed, err := precut.ReadFile(key.precutFile())
	if err != nil {
		if packed, err = key.cut(); err != nil {
			return nil, err
		}
	}
	widths := make([]int, 256)
	var names strings.Builder
	for _, r := range key.characters() {
		_, code := locate(r)
		if widths[code], _ = key.face.Advance(r); code >= afterASCII {
			fmt.Fprintf(&names, "%d /uni%04X ", code, r)
		}
	}
	const nonSymbolic = 32
	name := key.name()
	metrics := gofpdf.FontDescType{Ascent: 928, Descent: -236, CapHeight: 729, Flags: nonSymbolic, StemV: 80}
	box := &metrics.FontBBox
	box.Xmin, box.Ymin, box.Xmax, box.Ymax = -1000, -460, 1800, 1230
	encoded, err := json.Marshal(definition{
		Tp: "TrueType", Name: name, Diff: names.String(), File: name + ".z", Cw: widths, OriginalSize: int(binary.BigEndian.Uint32(packed)), Desc: metrics,
	})
	return &subset{family: strings.ToLower(name), definition: encoded, compressed: packed[4:]}, err
}

// withoutNames returns a copy of a font, since gofpdf writes into it, with an
// empty name table: that is 15 KB, and would go into every subset.
func withoutNames(ttf []byte) []byte {
	const directory, entrySize, emptyTable = 12, 16, 6
	font := slices.Clone(ttf)
	for i := range int(binary.BigEndian.Uint16(font[4:])) {
		if entry := font[directory+i*entrySize:]; string(entry[:4]) == "name" {
			copy(font[binary.BigEndian.Uint32(entry[8:]):], []byte{0, 0, 0, 0, 0, emptyTable})
			binary.BigEndian.PutUint32(entry[12:], emptyTable)
		}
	}
	return font
}
