package fonts

import (
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/font/sfnt"
)

// Reading the index of the system's fonts takes longer than all else in a run,
// so the one family that has Chinese, Japanese and Korean is looked for by name first.

// cjkFolders are where Debian, Fedora, Arch and Alpine put Noto Sans CJK.
var cjkFolders = []string{
	"/usr/share/fonts/opentype/noto", "/usr/share/fonts/google-noto-sans-cjk-fonts", "/usr/share/fonts/google-noto-cjk",
	"/usr/share/fonts/noto-cjk", "/usr/share/fonts/noto",
}

func isCJK(r rune) bool {
	return r >= 0x3000 && r <= 0x30ff || r >= 0xff00 && r <= 0xffef ||
		unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul)
}

// usualCJK is guarded by shared.
var usualCJK = map[preference]*loadedFont{}

// notoCJK returns the preferred member of that family, or nil.
func notoCJK(want preference) *loadedFont {
	found, known := usualCJK[want]
	if known {
		return found
	}
	name := "NotoSansCJK-Regular.ttc"
	if want.bold {
		name = "NotoSansCJK-Bold.ttc"
	}
	for _, folder := range cjkFolders {
		if found == nil {
			found = openMember(filepath.Join(folder, name), "notosans"+want.cjk)
		}
	}
	usualCJK[want] = found
	return found
}

// openMember opens the font of a collection whose PostScript name starts so. The
// file stays open, since each outline is read from it only when it is needed.
func openMember(path, name string) *loadedFont {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	loaders, err := opentype.NewLoaders(withoutOutlines{file})
	collection, collectionErr := sfnt.ParseCollectionReaderAt(file)
	for i := 0; err == nil && collectionErr == nil && i < len(loaders); i++ {
		described, _ := font.Describe(loaders[i], nil)
		if !strings.HasPrefix(font.NormalizeFamily(described.Family), name) {
			continue
		}
		shapes, shapesErr := font.NewFont(loaders[i])
		outlines, outlinesErr := collection.Font(i)
		if shapesErr == nil && outlinesErr == nil {
			return &loadedFont{Face: font.NewFace(shapes), outlines: map[font.GID]*Outline{}, lazy: outlines}
		}
	}
	_ = file.Close() // it was only read
	return nil
}

// withoutOutlines hides a font's CFF table from the shaper, which would read
// all 16 MB of it and needs none. It renames the table in the font's directory.
type withoutOutlines struct{ *os.File }

func (f withoutOutlines) Read(p []byte) (int, error) {
	const entrySize = 16
	n, err := f.File.Read(p)
	if n == entrySize && string(p[:4]) == "CFF " {
		p[3] = '_'
	}
	return n, err
}
