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

	"github.com/receiptgen/receiptgen/internal/cache"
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
	packed     []byte // the font, compressed, after its full length
	described  *definition
	symbolic   func() (*subset, error)
}

// sizeBytes hold that length.
const sizeBytes = 4

// subsets holds a map for each face, from a block to a func() (*subset, error).
// It has room for the embedded faces and for all the theme faces that are kept.
var subsets = cache.New[*fonts.Face, *sync.Map](32)

func subsetFor(key subsetKey) (*subset, error) {
	blocks, _ := subsets.Get(key.face, func() (*sync.Map, error) { return new(sync.Map), nil })
	cut, ok := blocks.Load(key.block)
	if !ok {
		cut, _ = blocks.LoadOrStore(key.block, sync.OnceValues(key.load))
	}
	return cut.(func() (*subset, error))()
}

func (key subsetKey) characters() (characters []rune) {
	first, count := rune(key.block*fonts.BlockSize), rune(fonts.BlockSize)
	if key.block == commonBlock {
		first = firstCode
		count = afterASCII - firstCode
		characters = slices.Clone(commonExtras)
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

	meant, shown [256]rune // by code: the character, and the one whose glyph stands for it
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
func (key subsetKey) cut() (_ []byte, err error) {
	if !isPlainTrueType(key.face.TTF) {
		return nil, errNotTrueType
	}
	defer func() { // gofpdf trusts a font's tables
		if recover() != nil {
			err = errNotTrueType
		}
	}()
	font := gofpdf.UTF8CutFont(withoutNames(key.face.TTF), string(key.characters()))
	if len(font) == 0 {
		return nil, errNotTrueType
	}
	packed := bytes.NewBuffer(binary.BigEndian.AppendUint32(nil, uint32(len(font))))
	compressor := zlib.NewWriter(packed)
	_, err = compressor.Write(font)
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
	described := definition{Name: key.name(), File: key.name() + ".z", Cw: make([]int, 256)}
	for _, r := range key.characters() {
		_, code := locate(r)
		width, _ := key.face.Advance(r)
		described.add(code, r, r, width)
	}
	return described.with(key.face, packed)
}

// add gives a character its code. Above ASCII, a code needs a name that says which character it is.
func (d *definition) add(code byte, r, shown rune, width int) {
	d.meant[code] = r
	d.shown[code] = shown
	d.Cw[code] = width
	switch {
	case r > 0xffff:
		d.Diff += fmt.Sprintf("%d /u%X ", code, r)
	case code >= afterASCII:
		d.Diff += fmt.Sprintf("%d /uni%04X ", code, r)
	}
}

// with completes the description for a file that was cut from a face.
func (d *definition) with(face *fonts.Face, packed []byte) (*subset, error) {
	d.Tp = "TrueType"
	d.Desc = descriptorOf(face.Describe())
	return d.subset(packed)
}

func (d *definition) subset(packed []byte) (*subset, error) {
	d.OriginalSize = int(binary.BigEndian.Uint32(packed))
	encoded, err := json.Marshal(d)
	symbolic := sync.OnceValues(func() (*subset, error) { return d.asSymbolic(packed) })
	return &subset{family: strings.ToLower(d.Name), definition: encoded, packed: packed, described: d, symbolic: symbolic}, err
}

// descriptorOf follows ISO 32000, 9.8. No font states the width of its stems, so that is the usual one for its weight.
func descriptorOf(face fonts.Description) gofpdf.FontDescType {
	const regularStem, boldStem = 80, 140
	descriptor := gofpdf.FontDescType{
		Ascent: face.Ascent, Descent: face.Descent, CapHeight: face.CapHeight, ItalicAngle: face.ItalicAngle,
		Flags: gofpdf.FontFlagNonsymbolic, StemV: regularStem,
		FontBBox: struct{ Xmin, Ymin, Xmax, Ymax int }{face.Left, face.Bottom, face.Right, face.Top},
	}
	if face.IsMonospaced {
		descriptor.Flags |= gofpdf.FontFlagFixedPitch
	}
	if face.ItalicAngle != 0 {
		descriptor.Flags |= gofpdf.FontFlagItalic
	}
	if face.IsBold {
		descriptor.StemV = boldStem
	}
	return descriptor
}
