package picture

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"net/url"
	"os"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/cache"
)

// Folder holds products' pictures.
type Folder struct {
	dir   string
	names map[string]string // of its files, by their lower case
}

// stamp tells one state of a file or a folder from a later one.
type stamp struct {
	path     string
	modified time.Time
	size     int64
}

var (
	folders    = cache.New[stamp, *Folder](4)
	thumbnails = cache.New[stamp, string](2048)
)

// OpenFolder lists a folder, or takes the earlier list while nothing in it has changed.
func OpenFolder(dir string) (*Folder, error) {
	info, err := os.Stat(dir)
	if err != nil {
		return nil, err
	}
	return folders.Get(stamp{path: dir, modified: info.ModTime()}, func() (*Folder, error) {
		entries, err := os.ReadDir(dir)
		f := &Folder{dir: dir, names: map[string]string{}}
		for _, entry := range entries {
			f.names[strings.ToLower(entry.Name())] = entry.Name()
		}
		return f, err
	})
}

var endings = []string{".jpg", ".jpeg", ".png", ".webp", ".gif", ".svg"}

// FileName returns the name that the picture at an address is kept under, or "" where it has none that is safe.
func FileName(address string) string {
	parsed, err := url.Parse(address)
	if err != nil {
		return ""
	}
	name := path.Base(parsed.Path)
	isPicture := slices.Contains(endings, strings.ToLower(path.Ext(name)))
	if !isPicture || strings.HasPrefix(name, ".") || strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || r == '\\' || r == ':' }) {
		return ""
	}
	return name
}

// Thumbnail returns a small picture as a data: URI: the file that an image's address names, or else the one
// that is named after the SKU. Without either, it returns "". It follows no link out of the folder.
func (f *Folder) Thumbnail(address, sku string) (string, error) {
	candidates := []string{FileName(address)}
	for _, ending := range endings {
		candidates = append(candidates, sku+ending)
	}
	for _, candidate := range candidates {
		if name := f.names[strings.ToLower(candidate)]; name != "" && name[0] != '.' {
			return f.read(name)
		}
	}
	return "", nil
}

func (f *Folder) read(name string) (string, error) {
	root, err := os.OpenRoot(f.dir)
	if err != nil {
		return "", err
	}
	defer root.Close()
	info, err := root.Stat(name)
	if err != nil {
		return "", err
	}
	return thumbnails.Get(stamp{path.Join(f.dir, name), info.ModTime(), info.Size()}, func() (string, error) {
		whole, err := ReadDataURI(root.FS(), name)
		if err != nil {
			return "", err
		}
		small, err := shrink(whole)
		if err != nil {
			return "", fmt.Errorf("%s: %w", name, err)
		}
		return small, nil
	})
}

// shrink fits a picture into a square that is sharp at the 12 mm that a table gives it.
func shrink(uri string) (string, error) {
	const side = 128
	size, err := Size(uri)
	if err != nil {
		return "", err
	}
	if longer := max(size.X, size.Y); longer > side {
		size = image.Pt(max(1, size.X*side/longer), max(1, size.Y*side/longer))
	}
	small, err := Decode(uri, size)
	if err != nil {
		return "", err
	}
	var file bytes.Buffer
	if err := jpeg.Encode(&file, small, &jpeg.Options{Quality: 88}); err != nil {
		return "", err
	}
	return DataURI(file.Bytes())
}
